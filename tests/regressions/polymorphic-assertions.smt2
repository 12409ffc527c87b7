(set-option :produce-unsat-cores true)
(declare-sort-parameter A)
(declare-fun id (A) A)
(push)
; One sort with one element satisfies it, but `Bool` does not.
(assert (forall ((x A) (y A)) (= x y)))
(check-sat) ; expect: unknown
(pop)
(push)
(assert (! (forall ((x A)) (= (id x) x)) :named identity))
(assert (! (> 2 1) :named idle))
(push)
(assert (! (distinct (id 1) 1) :named denial))
(check-sat) ; expect: unsat
(get-unsat-core) ; expect: (identity denial)
(pop)
(check-sat-assuming ((id false))) ; expect: unsat
(get-assertions) ; expect: ((! (forall ((x A)) (= (id x) x)) :named identity) (> 2 1))
(pop)
(assert (distinct (id 1) 1))
(assert (= (id 1) 0))
(check-sat) ; expect: sat
(get-model) ; expect: ((define-fun id ((x!0 Int)) Int 0))
