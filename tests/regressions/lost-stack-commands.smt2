; Without its `pop`, a contradiction outlives its scope.
(declare-const p Bool)
(push)
(assert p)
(pop one) ; expect: (error "expected a numeral")
(check-sat) ; expect: sat
(check-sat-assuming ((not p))) ; expect: unknown
(get-info :reason-unknown) ; expect: (:reason-unknown "incomplete: the pop at line 5 column 1 was rejected")
(pop)
; No `pop` could drop this.
(assert p)
(pop) ; expect: (error "cannot pop")
(check-sat-assuming ((not p))) ; expect: unsat
(reset-asertions) ; expect: (error "did you mean")
(check-sat-assuming ((not p))) ; expect: unknown
(reset-assertions)
; Without its `push`, a `pop` drops too much.
(push)
(assert false)
(psuh 1) ; expect: (error "did you mean")
(push)
(pop)
(check-sat) ; expect: unsat
(pop)
(check-sat) ; expect: unknown
(reset-assertions)
; Or it is refused, and drops too little.
(push -1) ; expect: (error "expected a numeral")
(assert false)
(pop) ; expect: (error "cannot pop")
(check-sat) ; expect: unknown
(reset-assertions)
(push)
(assert false)
(get-model (pop 1)) ; expect: (error "expected (get-model)")
(check-sat) ; expect: unknown
(reset-assertions)
(push)
(assert false)
pop 1 ; expect: (error "to start a command")
(check-sat) ; expect: unknown
(reset-assertions)
; This `pop` is a function.
(push)
(assert false)
(assert (pop stack)) ; expect: (error "not declared")
(check-sat) ; expect: unsat
