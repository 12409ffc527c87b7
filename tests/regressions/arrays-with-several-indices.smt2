(declare-const m (Array Int Bool Real))
(declare-const cube (Array Int Int Int Int))
(declare-const i Int)
(check-sat-assuming ((= (select (store m 1 true 3) 1 true) 4))) ; expect: unsat
(check-sat-assuming ((distinct (select (store m 1 true 3) i false) (select m i false)))) ; expect: unsat
(check-sat-assuming ((= cube (store ((as const (Array Int Int Int Int)) 0) 1 2 3 4)) (= (select cube 1 i 3) 4))) ; expect: sat
(get-value (i cube)) ; expect: ((i 2) (cube (store ((as const (Array Int Int Int Int)) 0) 1 2 3 4)))
(display (select m i true)) ; expect: (select m i true)
(display (select m i)) ; expect: (error "it takes ((Array Int Bool Real) Int Bool)")
(declare-const s (Set Int Int)) ; expect: (error "it takes 1 sorts")
(declare-const hidden (@Pair Int Int)) ; expect: (error "not declared")

; Four stores cover two Boolean indices.
(define-sort Table () (Array Bool Bool Int))
(define-fun three () Table (store (store (store ((as const Table) 0) true true 1) true false 1) false true 1))
(check-sat-assuming ((= three ((as const Table) 1)))) ; expect: unsat
(check-sat-assuming ((distinct (store three false false 1) ((as const Table) 1)))) ; expect: unsat

(assert (forall ((x Int) (b Bool)) (! (> (select m x b) 0) :pattern ((select m x b)))))
(check-sat-assuming ((< (select (store m 1 true 3) i false) 0))) ; expect: unsat
