; Both branches are entered as far as their labels go, but only the second can fail.
(set-option :smt.mbqi false)
(declare-fun f (Int) Int)
(declare-const x Int)
(declare-const enter-1 Bool)
(declare-const enter-2 Bool)
(declare-const skip-1 Bool)
(declare-const skip-2 Bool)
(assert (and enter-1 enter-2))
(push)
(assert (forall ((y Int)) (! (> (f y) y) :pattern ((f y)))))
(assert (not (and
  (=> (! enter-1 :lblpos +1) (> x 0) (! (or skip-1 (> (f x) 0)) :lblneg @1))
  (=> (! enter-2 :lblpos +2) (<= x 0) (! (or skip-2 (> (f x) 0)) :lblneg @2)))))
(check-sat) ; expect: unknown
(get-info :reason-unknown) ; expect: (:reason-unknown "(incomplete quantifiers)")
(labels) ; expect: (labels +2 @2)
(assert skip-2)
(check-sat) ; expect: unsat
(get-info :reason-unknown) ; expect: (:reason-unknown "")
(labels) ; expect: (error "answered unsat")
(pop)
(check-sat) ; expect: sat
(labels) ; expect: (labels)
