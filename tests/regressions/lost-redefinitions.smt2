; The first meaning of a name must not answer for the second.
(define-fun limit () Int 1)
(define-fun twice ((n Int)) Int (* 2 n))
(define-sort Number () Int)
(declare-datatype Colour ((red) (green)))
(declare-const x Int)
(push)
(define-fun limit () Int 2) ; expect: (error "already")
(check-sat-assuming ((= limit 2))) ; expect: unknown
(check-sat-assuming ((= x 2))) ; expect: sat
(assert (= limit 1))
(check-sat) ; expect: unknown
(get-info :reason-unknown) ; expect: (:reason-unknown "incomplete: the definition at line 8 column 1 was rejected")
(pop)
(push)
(define-sort Number () Real) ; expect: (error "already")
(declare-const y Number)
(check-sat-assuming ((< 0 y 1))) ; expect: unknown
(pop)
(push)
(define-const x Int 3) ; expect: (error "already")
(check-sat-assuming ((= x 2))) ; expect: unknown
(pop)
(push)
(declare-const x Rael) ; expect: (error "not declared")
(check-sat-assuming ((< 0 x 1))) ; expect: unknown
(pop)
(push)
(declare-datatype Colour ((red) (green) (blue))) ; expect: (error "already")
(declare-const c Colour)
(check-sat-assuming ((distinct c red green))) ; expect: unknown
(pop)
; A repeat changes nothing.
(define-fun limit () Int 1) ; expect: (error "already")
(define-fun twice ((m Int)) Int (* 2 m)) ; expect: (error "already")
(define-sort Number () Int) ; expect: (error "already")
(declare-datatype Colour ((red) (green))) ; expect: (error "already")
(declare-const x Int) ; expect: (error "already")
(declare-const y Number)
(declare-const c Colour)
(assert (= (twice limit) x y))
(check-sat) ; expect: sat
(check-sat-assuming ((distinct c red green))) ; expect: unsat
