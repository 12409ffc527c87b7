; What could not be read or run may have constrained the answer. It cannot have lifted a contradiction.
(declare-const x Int)
(push)
(frobnicate x) ; expect: (error "unknown command")
(check-sat) ; expect: unknown
(get-info :reason-unknown) ; expect: (:reason-unknown "incomplete: the command at line 4 column 1 was rejected")
(check-sat-assuming ((< x x))) ; expect: unsat
(pop)
(push)
(rule (> x 0)) ; expect: (error "unknown command")
(check-sat) ; expect: unknown
(pop)
(push)
((> x 0)) ; expect: (error "expected the name of a command")
(check-sat) ; expect: unknown
(pop)
(push)
x > 0 ; expect: (error "to start a command")
(check-sat) ; expect: unknown
(get-info :reason-unknown) ; expect: (:reason-unknown "incomplete: the text at line 18 column 1 could not be read")
(check-sat-assuming ((< x x))) ; expect: unsat
(pop)
(push)
(echo "oops) (assert false) (echo " done) ; expect: (error "expected (echo STRING)")
(check-sat) ; expect: unknown
(pop)
; Queries, options and unused names cost nothing.
(get-frobnication) ; expect: (error "unknown command")
(get-value (y)) ; expect: (error "no model")
(chek-sat) ; expect: (error "did you mean")
(set-option :print-success 3) ; expect: (error "true")
(declare-const y Itn) ; expect: (error "not declared")
(define-fun z () Int y) ; expect: (error "not declared")
(check-sat) ; expect: sat
