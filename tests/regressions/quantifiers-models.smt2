; Answers that need a completed model, or an instance that no pattern gives.
(declare-sort U 0)
(declare-fun f (Int) Int)
(declare-fun g (Int) Int)
(declare-fun next (U) U)
(declare-const a U)
(declare-const b U)
(declare-const n Int)
(declare-const r Real)
(check-sat-assuming ((forall ((x Int)) true))) ; expect: sat
(check-sat-assuming ((forall ((x Int)) (<= x n)))) ; expect: unsat
(check-sat-assuming ((forall ((x Int)) (distinct (+ x x) n)))) ; expect: sat
(check-sat-assuming ((forall ((x Int)) (and (distinct (+ x x) n) (distinct (+ x x 1) n))))) ; expect: unsat
(check-sat-assuming ((> r 0.0) (forall ((x Real)) (or (<= x 0.0) (>= x r))))) ; expect: unsat
(check-sat-assuming ((forall ((x (_ BitVec 8))) (= (bvadd x x) (bvshl x #x01))))) ; expect: sat

; Definitions that use each other.
(push 1)
(assert (forall ((x Int)) (= (f x) (+ (g x) n))))
(assert (forall ((x Int)) (> (g x) x)))
(check-sat) ; expect: sat
(assert (forall ((x Int)) (= (g x) (+ (f x) n))))
(check-sat-assuming ((> n 0))) ; expect: unsat
(pop 1)

; A sort of two elements.
(push 1)
(assert (forall ((x U)) (or (= x a) (= x b))))
(assert (forall ((x U)) (distinct (next x) x)))
(check-sat) ; expect: sat
(define-const none-of (Array U Bool) ((as const (Array U Bool)) false))
(check-sat) ; expect: sat
(eval (= (store (store none-of a true) b true) ((as const (Array U Bool)) true))) ; expect: true
(check-sat-assuming ((distinct (next (next a)) a))) ; expect: unsat
(pop 1)

; Rewriting drops the only application that the witness needs.
(push 1)
(assert (exists ((y U)) (= (next y) (next y) (next y))))
(assert (forall ((x U) (y U)) (= (next y) (next x))))
(check-sat) ; expect: sat
(pop 1)

; The constructor of a relevant class has an argument that is not relevant.
(declare-datatype Box ((none) (box (content U))))
(declare-const c Box)
(declare-const d Box)
(assert (or (= c (box (content d))) (= c (box a))))
(assert (distinct c d none))
(assert (forall ((x U)) (= x a)))
(check-sat) ; expect: unsat
