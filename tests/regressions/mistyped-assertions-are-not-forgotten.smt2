; Each of these loses an assertion, so `sat` would be an answer to another question.
(declare-const p Bool)
(push)
(asert false) ; expect: (error "did you mean `assert`")
(check-sat) ; expect: unknown
(pop)
(push)
(declare-const q Bool (assert false)) ; expect: (error "expected (declare-const NAME SORT)")
(check-sat) ; expect: unknown
(pop)
(push)
stray ; expect: (error "to start a command")
assert p ; expect: (error "to start a command")
(check-sat) ; expect: unknown
(pop)
(push)
(include "axioms.smt2") ; expect: (error "unknown command")
(check-sat) ; expect: unknown
(pop)
; These lose none.
(apply skip) ; expect: (error "unknown command")
(reset 1) ; expect: (error "expected (reset)")
(check-sat) ; expect: sat
