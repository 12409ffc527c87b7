; An empty list would tell Boogie that nothing fails.
(declare-const skip Bool)
(assert (not (! (or skip missing) :lblneg @1))) ; expect: (error "missing")
(check-sat) ; expect: unknown
(labels) ; expect: (error "the run ends")
(echo "this gets no reply")
