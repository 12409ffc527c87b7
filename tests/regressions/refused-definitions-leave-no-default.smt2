; A module's meaning would make each of these `unsat`, and the script's would not.
(declare-const x Int)
(push)
(define-fun abs ((n Int)) Int (- m)) ; expect: (error "`m` is not declared")
(assert (< (abs x) 0)) ; expect: (error "own definition of `abs` was rejected")
(check-sat) ; expect: unknown
(define-fun abs ((n Int)) Int (- n))
(check-sat-assuming ((= x 1) (> (abs x) 0))) ; expect: unsat
(define-funs-rec ((f () Int) (mod ((n Int) (m Int)) Int)) (0 k)) ; expect: (error "`k` is not declared")
(check-sat-assuming ((< (mod x 2) 0))) ; expect: (error "own definition of `mod` was rejected")
(declare-fun ^ (Int Itn) Int) ; expect: (error "`Itn` is not declared")
(check-sat-assuming ((< (^ x 2) 0))) ; expect: (error "own definition of `^` was rejected")
(define-sort Int () Rael) ; expect: (error "`Rael` is not declared")
(declare-const y Int) ; expect: (error "own definition of `Int` was rejected")
(pop)
(check-sat-assuming ((< (abs x) 0))) ; expect: unsat
(declare-const a (ArrayL Int Int Int))
(push)
(check-sat-assuming ((= x 3) (= (store a x 1) a))) ; expect: sat
(define-shared adm ((i Int) (n Int)) true) ; expect: (error "already been used")
(eval x) ; expect: 3
(check-sat-assuming ((distinct (store a (- 1) 7) a))) ; expect: unknown
(get-info :reason-unknown) ; expect: (:reason-unknown "incomplete: the definition at line 20 column 1 was rejected")
(pop)
(check-sat-assuming ((distinct (store a (- 1) 7) a))) ; expect: unsat
(declare-fun abs (Itn) Int) ; expect: (error "`Itn` is not declared")
(reset-assertions)
(check-sat-assuming ((< (abs 1) 0))) ; expect: unsat
