(declare-const p Bool)
(push 1)
(assert (! (and (! p :named inner) (str.< p p)) :named outer))
;> (error "line 3 column 37: `str.<` is not declared, and no module provides it")
(check-sat)
;> unknown
(get-info :reason-unknown)
;> (:reason-unknown "incomplete: the assertion at line 3 column 1 was rejected")
(check-sat-assuming (p (not p)))
;> unsat
(pop 1)
(check-sat)
;> sat
(declare-const inner Bool)
(assert (and p 1x))
;> (error "line 15 column 16: `1x` is no number, and a symbol that starts so must be put between bars")
(push 1)
(pop 1)
(check-sat)
;> unknown
(reset-assertions)
(check-sat)
;> sat
