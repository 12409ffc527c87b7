(declare-fun p (Int) Bool)
(assert (not (forall ((x Int)) (! (p x) :lblneg @1))))
(check-sat) ; expect: sat
(labels) ; expect: (error "the run ends")
