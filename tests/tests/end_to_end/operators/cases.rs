//! The terms that are compared, by signature. `values.rs` says what each name in capitals stands for.
//!
//! The tester's evaluator knows the standard's operators. A case with another has a term of the same meaning after `==`.

pub const DECLARATIONS: &str = "
    (declare-datatype Shape ((dot) (line (length Int)) (box (width Int) (height Int))))
    (declare-datatype Row (par (T) ((end) (link (front T) (rest (Row T))))))
    (define-fun-rec sum ((row (Row Int))) Int (match row ((end 0) ((link first others) (+ first (sum others))))))
    (define-const root-two Real (root-obj (+ (^ x 2) (- 2)) 2))";

pub const CASES: &[(&str, &str)] = &[
    ("arithmetic/1", ARITHMETIC),
    ("bitvectors/1", BIT_VECTORS),
    ("arrays/1", ARRAYS),
    ("arrayl/1", ARRAYS_WITH_LENGTH),
    ("vectors/1", VECTORS),
    ("maps/1", MAPS),
    ("sets/1", SETS),
    ("bags/1", BAGS),
    ("datatypes/1", DATATYPES),
];

const ARITHMETIC: &str = "
    (+ I J K) (+ R S I) (- I) (- R) (- I J K) (- R S) (* I J K) (* R S) (abs I) (abs R)
    (/ R S) (/ I J) (/ R S I) == (/ (/ R S) I)
    (div I J) (mod I J) (div I J K) == (div (div I J) K)
    (< I J) (<= I J) (> I J) (>= I J) (< R S) (<= R S) (> R S) (>= R S) (< I J K) (>= R S I) (= I R) (adm I J)
    (to_real I) (to_int R) (is_int R) == (= R (to_int R))
    ((_ divisible COUNT) I) == (= 0 (mod I COUNT))
    (rem I J) == (* (div J (abs J)) (mod I (abs J)))
    ((_ at-most 1) P Q O) == (not (or (and P Q) (and P O) (and Q O)))
    ((_ at-least 2) P Q O) == (or (and P Q) (and P O) (and Q O))
    ((_ pble 3 2 3 1) P Q O) == (not (and Q (or P O)))
    ((_ pbge 3 2 3 1) P Q O) == (or Q (and P O))
    ((_ pbeq 3 2 3 1) P Q O) == (and (xor Q P) (= P O))
    (^ R 3) == (* R R R)
    (** I 4) == (* I I I I)
    (* (+ E root-two) (- E root-two)) == (- (* E E) 2)
    (/ (* F root-two) (- root-two)) == (- F)
    (* (abs (* E root-two)) root-two) == (* 2 (abs E))
    (< (* E root-two) F) == (< (* 2 E (abs E)) (* F (abs F)))
    (<= (* E root-two) F) == (<= (* 2 E (abs E)) (* F (abs F)))
    (> (* E root-two) F) == (> (* 2 E (abs E)) (* F (abs F)))
    (>= (* E root-two) F) == (>= (* 2 E (abs E)) (* F (abs F)))
    (to_int (* E root-two)) == (to_int (* E 1.414213))
    (is_int (* E root-two)) == (= E 0)";

const BIT_VECTORS: &str = "
    (concat X Y) (concat X Y Z) ((_ extract HIGH LOW) X) ((_ repeat 3) X) ((_ zero_extend COUNT) X)
    ((_ sign_extend COUNT) X) ((_ rotate_left COUNT) X) ((_ rotate_right COUNT) X)
    (bvnot X) (bvand X Y Z) (bvor X Y Z) (bvxor X Y Z) (bvnand X Y) (bvnor X Y) (bvxnor X Y) (bvxnor X Y Z)
    (bvcomp X Y) (bvredand X) (bvredor X) (bvneg X) (bvadd X Y Z) (bvsub X Y) (bvsub X Y Z) (bvmul X Y Z)
    (bvudiv X Y) (bvurem X Y) (bvsdiv X Y) (bvsrem X Y) (bvsmod X Y) (bvshl X Y) (bvlshr X Y) (bvashr X Y)
    (bvult X Y) (bvule X Y) (bvugt X Y) (bvuge X Y) (bvslt X Y) (bvsle X Y) (bvsgt X Y) (bvsge X Y) (adm X Y)
    (bvnego X) (bvuaddo X Y) (bvsaddo X Y) (bvusubo X Y) (bvssubo X Y) (bvumulo X Y) (bvsmulo X Y) (bvsdivo X Y)
    (ubv_to_int X) (sbv_to_int X) (bv2nat X) ((_ int_to_bv WIDTH) I) ((_ int2bv WIDTH) I)
    (bv2int X) == (ubv_to_int X)
    ((_ bit2bool LOW) X) == (bvslt ((_ extract LOW 0) X) ((_ zero_extend LOW) #b0))
    (ext_rotate_left X Y) == ((_ rotate_left Y-MOD-WIDTH) X)
    (ext_rotate_right X Y) == ((_ rotate_right Y-MOD-WIDTH) X)
    (bvumul_noovfl X Y) == (< (* (ubv_to_int X) (ubv_to_int Y)) (* 2 HALF))
    (bvsmul_noovfl X Y) == (< (* (sbv_to_int X) (sbv_to_int Y)) HALF)
    (bvsmul_noudfl X Y) == (>= (* (sbv_to_int X) (sbv_to_int Y)) (- HALF))
    (bvudiv_i X Y) == (bvudiv X Y)
    (bvurem_i X Y) == (bvurem X Y)
    (bvsdiv_i X Y) == (bvsdiv X Y)
    (bvsrem_i X Y) == (bvsrem X Y)
    (bvsmod_i X Y) == (bvsmod X Y)";

const ARRAYS: &str = "
    ((as const (Array Int Int)) I) (select ARRAY E) (store ARRAY E F) (= ARRAY (store ARRAY E F))
    (select PAIR P) (store PAIR P E) (= (store (store PAIR P E) Q E) ((as const (Array Bool Int)) E))";

const ARRAYS_WITH_LENGTH: &str = "
    ((as const (ArrayL Int Int Int)) E I) (len ARRAYL) (select ARRAYL E) (store ARRAYL E F)
    (= ARRAYL (store ARRAYL E F))";

const VECTORS: &str = "
    (as vec.empty (Vector Int)) ((as const (Vector Int)) E I) (len VECTOR) (select VECTOR E) (store VECTOR E F)
    (vec.push VECTOR E) (vec.pop VECTOR) (= VECTOR (vec.push (vec.pop VECTOR) E))";

const MAPS: &str = "
    (as map.empty (Map Int Int)) (len MAP) (select MAP E) (store MAP E F) (map.remove MAP E)
    (= MAP (store (map.remove MAP E) E F))";

const SETS: &str = "
    (as set.empty (Set Int)) (set.singleton I) (set.insert E SET) (set.member E SET) (adm E SET)
    (set.union SET SET2) (set.inter SET SET2) (set.minus SET SET2) (set.subset SET SET2) (= SET (set.union SET SET2))
    (set.insert E F SET) == (set.insert E (set.insert F SET))";

const BAGS: &str = "
    (as bag.empty (Bag Int)) (bag E I) (bag.count E BAG) (bag.member E BAG) (bag.setof BAG) (bag.subbag BAG BAG2)
    (bag.union_disjoint BAG BAG2) (bag.union_max BAG BAG2) (bag.inter_min BAG BAG2)
    (bag.difference_subtract BAG BAG2) (bag.difference_remove BAG BAG2) (= BAG (bag.union_max BAG BAG2))";

const DATATYPES: &str = "
    (width (box I J)) == (+ I)
    (height (box I J)) == (+ J)
    (= (box E F) (ite P (box F E) (line E))) == (and P (= E F))
    ((_ is line) (ite P (line I) (ite Q dot (box I J)))) == (and P)
    ((_ is dot) (ite P (line I) (ite Q dot (box I J)))) == (and (not P) Q)
    (width ((_ update width) (box I J) K)) == (+ K)
    (height ((_ update width) (box I J) K)) == (+ J)
    (length ((_ update height) (line I) K)) == (+ I)
    (height ((_ update-field height) (box I J) K)) == (+ K)
    (match (ite P (box I J) (ite Q dot (line K))) (((box a b) (- a b)) ((line a) a) (other 1))) == (ite P (- I J) (ite Q 1 K))
    (sum (link I (link J (link K (as end (Row Int)))))) == (+ I J K)";
