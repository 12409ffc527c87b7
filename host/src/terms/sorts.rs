//! Sorts: `Bool`, the modules' and declared ones.

use super::slab::Slab;
use super::symbols::Indices;
use super::{Sort, Terms};
use crate::modules::SlotId;
use cdsat_abi::{Bounds, Cardinality, Definition};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// Sorts are walked by recursion, in modules too, so their size as a tree is bounded.
const MAX_SORT_SIZE: u32 = 1000;

/// A sort constructor.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SortHead {
    Bool,
    /// The serial number tells apart declarations of one name.
    Declared {
        name: Arc<str>,
        serial: u64,
    },
    Module {
        slot: SlotId,
        code: u32,
    },
}

/// A sort constructor with its arity. It needs no pin.
#[derive(Clone, Debug)]
pub(crate) struct SortConstructor {
    head: SortHead,
    pub(crate) indices: usize,
    pub(crate) parameters: usize,
    /// What a module's command made it from. That does need a pin.
    pub(crate) definition: Option<Definition>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct SortData {
    pub(super) head: SortHead,
    pub(super) indices: Indices,
    pub(super) parameters: SmallVec<[Sort; 2]>,
    size: u32,
}

#[derive(Clone, Default)]
pub(super) struct Sorts {
    pub(super) data: Slab<SortData>,
    pub(super) interned: FxHashMap<SortData, Sort>,
    /// The modules' sorts without indices or parameters. They are asked for often.
    plain: Vec<(SlotId, u32, Sort)>,
    declarations: u64,
}

impl Sorts {
    pub(super) fn new() -> Self {
        let mut sorts =
            Self { data: Slab::default(), interned: FxHashMap::default(), plain: Vec::new(), declarations: 0 };
        let boolean = sorts.intern(SortHead::Bool, &[], &[]);
        sorts.data.pin(boolean.0);
        sorts
    }

    fn size(&self, parameters: &[Sort]) -> u32 {
        parameters.iter().fold(1, |size, parameter| size.saturating_add(self.data[parameter.0].size))
    }

    fn intern(&mut self, head: SortHead, indices: &[u32], parameters: &[Sort]) -> Sort {
        let key =
            SortData { head, indices: indices.into(), parameters: parameters.into(), size: self.size(parameters) };
        *self.interned.entry(key).or_insert_with_key(|key| Sort(self.data.insert(key.clone())))
    }
}

impl Terms {
    pub(crate) fn is_live_sort(&self, sort: Sort) -> bool {
        self.sorts.data.get(sort.0).is_some()
    }

    /// How many constructors spell `sort`. A sort is bigger than those that it is built from.
    pub(super) fn sort_size(&self, sort: Sort) -> u32 {
        self.sorts.data[sort.0].size
    }

    /// The sorts that its constructor was applied to.
    pub(crate) fn sort_parameters(&self, sort: Sort) -> &[Sort] {
        &self.sorts.data[sort.0].parameters
    }

    pub(crate) fn is_declared_sort(&self, sort: Sort) -> bool {
        matches!(self.sorts.data[sort.0].head, SortHead::Declared { .. })
    }

    /// What the config says of the size of `sort`, which it names.
    pub(crate) fn bounds(&self, sort: Sort) -> Bounds {
        let configured = match &self.sorts.data[sort.0].head {
            SortHead::Declared { name, .. } => {
                self.combination.bounds.iter().find(|(key, _)| key == name.trim_matches('|'))
            }
            _ => None,
        };
        configured.map_or(Bounds { least: 1, most: Cardinality::INFINITE.0 }, |&(_, bounds)| bounds)
    }

    /// Whether the config bounds `sort`, or a sort that it is built from.
    pub(crate) fn mentions_bounded_sort(&self, sort: Sort) -> bool {
        let Bounds { least, most } = self.bounds(sort);
        (least, most) != (1, Cardinality::INFINITE.0)
            || self.sorts.data[sort.0].parameters.iter().any(|&part| self.mentions_bounded_sort(part))
    }

    /// The slot that has values for `sort`. `Bool` is the host's.
    #[inline]
    pub(crate) fn sort_owner(&self, sort: Sort) -> Option<SlotId> {
        match self.sorts.data[sort.0].head {
            SortHead::Bool => None,
            SortHead::Declared { .. } => self.owner_of_declared,
            SortHead::Module { slot, .. } => Some(slot),
        }
    }

    /// `Bool`, or a module's constructor of this name.
    pub(crate) fn sort_constructor(&self, name: &str) -> Option<SortConstructor> {
        if name == "Bool" {
            return Some(SortConstructor { head: SortHead::Bool, indices: 0, parameters: 0, definition: None });
        }
        let sorts = |slot| self.combination.slot(slot).first().signature().sorts;
        let owners = self.combination.slot_ids();
        let owners = owners.filter_map(|slot| Some((slot, sorts(slot).iter().position(|sort| sort.name == name)?)));
        let (slot, code) = owners.min_by_key(|&(slot, code)| code >= self.combination.slot(slot).seniority.sorts)?;
        let declared = sorts(slot)[code];
        Some(SortConstructor {
            head: SortHead::Module { slot, code: code as u32 },
            indices: declared.indices as usize,
            parameters: declared.parameters as usize,
            definition: None,
        })
    }

    /// The sort that a module knows by the alias `name`, or why it cannot be made. The name of a constructor comes first.
    pub(crate) fn aliased_sort(
        &mut self,
        name: &str,
        indices: &[u32],
        parameters: &[Sort],
    ) -> Option<Result<Sort, String>> {
        let (slot, alias) = self.combination.newcomers_last().find_map(|slot| {
            let aliases = self.combination.slot(slot).first().sort_aliases();
            Some((slot, aliases.iter().find(|alias| alias.name == name)?))
        })?;
        if !indices.is_empty() {
            return Some(Err(format!("it takes 0 indices, not {}", indices.len())));
        }
        let sorts = self.combination.slot(slot).first().signature().sorts;
        let head = SortHead::Module { slot, code: sorts.iter().position(|sort| sort.name == alias.sort)? as u32 };
        let constructor = SortConstructor { head, indices: alias.indices.len(), parameters: 0, definition: None };
        Some(self.make_sort(&constructor, &alias.indices, parameters))
    }

    /// Whether the first parameter of a module's `constructor` may be written as several.
    pub(crate) fn takes_tuples(&self, constructor: &SortConstructor) -> bool {
        let SortHead::Module { slot, code } = constructor.head else { return false };
        let module = self.combination.slot(slot).first();
        let Some((preamble, sort)) = module.preamble().zip(module.signature().sorts.get(code as usize)) else {
            return false;
        };
        sort.parameters > 0 && preamble.tupled_sorts.contains(&sort.name)
    }

    /// A new uninterpreted constructor. `name` is as it is to be printed, quotes included.
    pub(crate) fn declare_sort(&mut self, name: &str, parameters: usize) -> Result<SortConstructor, String> {
        if self.owner_of_declared.is_none() {
            return Err("no module in the combination provides uninterpreted sorts".into());
        }
        Ok(self.sort_placeholder(name, parameters))
    }

    /// As [`Self::declare_sort`], for the parameter of a sort definition, which no term will have.
    pub(crate) fn sort_placeholder(&mut self, name: &str, parameters: usize) -> SortConstructor {
        self.sorts.declarations += 1;
        let head = SortHead::Declared { name: name.into(), serial: self.sorts.declarations };
        SortConstructor { head, indices: 0, parameters, definition: None }
    }

    /// The constructor that `definition` stands for. `name` is as it is to be printed.
    pub(crate) fn define_sort(&mut self, definition: Definition, name: &str, parameters: usize) -> SortConstructor {
        let data = &mut self.definitions.data[definition.0];
        data.sort = Some((name.into(), parameters));
        let head = SortHead::Module { slot: data.slot, code: Definition::SORT_CODE };
        SortConstructor { head, indices: 0, parameters, definition: Some(definition) }
    }

    /// Applies a constructor, or says why it cannot be.
    pub(crate) fn make_sort(
        &mut self,
        constructor: &SortConstructor,
        indices: &[u32],
        parameters: &[Sort],
    ) -> Result<Sort, String> {
        if indices.len() != constructor.indices {
            return Err(format!("it takes {} indices, not {}", constructor.indices, indices.len()));
        }
        if parameters.len() != constructor.parameters {
            return Err(format!("it takes {} sorts, not {}", constructor.parameters, parameters.len()));
        }
        let defined = constructor.definition.map(|definition| [definition.0]);
        let indices = defined.as_ref().map_or(indices, |defined| defined);
        let sort = self.checked_sort(constructor.head.clone(), indices, parameters)?;
        self.sort_rank(sort).map(|_| sort)
    }

    fn checked_sort(&mut self, head: SortHead, indices: &[u32], parameters: &[Sort]) -> Result<Sort, String> {
        if self.sorts.size(parameters) > MAX_SORT_SIZE {
            return Err(format!("a sort may have at most {MAX_SORT_SIZE} parts"));
        }
        if let SortHead::Module { slot, code } = head
            && code != Definition::SORT_CODE
        {
            self.check_sort(slot, code, indices, parameters)?;
        }
        Ok(self.sorts.intern(head, indices, parameters))
    }

    /// `body` with `arguments` in place of the sorts `parameters`.
    pub(crate) fn instantiate_sort(
        &mut self,
        body: Sort,
        parameters: &[Sort],
        arguments: &[Sort],
    ) -> Result<Sort, String> {
        if let Some(position) = parameters.iter().position(|&parameter| parameter == body) {
            return Ok(arguments[position]);
        }
        let mut data = self.sorts.data[body.0].clone();
        for part in &mut data.parameters {
            *part = self.instantiate_sort(*part, parameters, arguments)?;
        }
        self.checked_sort(data.head, &data.indices, &data.parameters)
    }

    /// A module's own sort, if its signature has such a constructor at `code`.
    pub(super) fn module_sort(
        &mut self,
        slot: SlotId,
        code: u32,
        indices: &[u32],
        parameters: &[Sort],
    ) -> Option<Sort> {
        if let Some(&(.., sort)) = self.sorts.plain.iter().find(|plain| (plain.0, plain.1) == (slot, code)) {
            return Some(sort);
        }
        if let (Definition::SORT_CODE, &[definition]) = (code, indices) {
            let data = self.definitions.data.get(definition).filter(|data| data.slot == slot)?;
            let fits = data.sort.as_ref()?.1 == parameters.len();
            return fits.then(|| self.sorts.intern(SortHead::Module { slot, code }, indices, parameters));
        }
        let declared = self.combination.slot(slot).first().signature().sorts.as_slice().get(code as usize)?;
        if (declared.indices as usize, declared.parameters as usize) != (indices.len(), parameters.len()) {
            return None;
        }
        let sort = self.sorts.intern(SortHead::Module { slot, code }, indices, parameters);
        if indices.is_empty() && parameters.is_empty() {
            self.sorts.data.pin(sort.0);
            self.sorts.plain.push((slot, code, sort));
        }
        Some(sort)
    }
}
