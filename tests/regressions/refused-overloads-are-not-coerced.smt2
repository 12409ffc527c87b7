; These were meant to overload the names. Coercing to the first declaration would give `unsat`.
(push)
(declare-fun f (Real) Real)
(declare-fun f (Int) Itn) ; expect: (error "`Itn` is not declared")
(assert (distinct (f 1) (f 1.0))) ; expect: (error "`f` was declared twice")
(check-sat) ; expect: unknown
(check-sat-assuming ((< (f 1.0) (f 1.0)))) ; expect: unsat
(declare-const x Int)
(declare-const x Rael) ; expect: (error "`Rael` is not declared")
(check-sat-assuming ((< 0 (as x Real) 1))) ; expect: (error "`x` was declared twice")
(pop)
; A plain repeat leaves no doubt.
(declare-fun f (Real) Real)
(declare-fun f (Real) Real) ; expect: (error "already declared")
(check-sat-assuming ((distinct (f 1) (f 1.0)))) ; expect: unsat
