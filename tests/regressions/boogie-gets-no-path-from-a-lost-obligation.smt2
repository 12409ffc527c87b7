; The default value of the function would lead Boogie round in a circle.
(declare-fun ControlFlow (Int Int) Int)
(set-info :boogie-vc-id P)
(assert (= (ControlFlow 0 0) missing)) ; expect: (error "missing")
(check-sat) ; expect: unknown
(get-value ((ControlFlow 0 0))) ; expect: (error "the run ends")
(echo "this gets no reply")
