; Matching alone cannot settle the axiom, so the values are a candidate's.
(set-option :smt.mbqi false)
(declare-fun f (Int) Int)
(declare-const a Int)
(declare-const b Int)
(assert (forall ((x Int)) (! (> (f x) (* x x x)) :pattern ((f x)))))
(assert (! (= a 2) :named is-two))
(assert (= b (f a) 9))
(check-sat) ; expect: unknown
(get-value (a b (f a) (+ a b))) ; expect: ((a 2) (b 9) ((f a) 9) ((+ a b) 11))
(eval (f 2)) ; expect: 9
(get-assignment) ; expect: ((is-two true))
(assert (> a 0))
(get-value (a)) ; expect: (error "no check since")
(set-option :rlimit 1)
(assert (distinct (f 0) (f 1) (f 2) (f 3) (f 4) (f 5) (f 6) (f 7) (f 8) (f 9) (f 10) (f 11) (f 12) (f 13) (f 14)))
(check-sat) ; expect: unknown
(get-info :reason-unknown) ; expect: (:reason-unknown "max. resource limit exceeded")
(get-info :reason-detail) ; expect: (:reason-detail "resource limit")
(get-value (a)) ; expect: (error "no candidate")
(labels) ; expect: (labels)
