(declare-sort T 0)
(declare-fun same ((T)) ((T)))
(declare-fun f (Real) Real)
(declare-fun f (Int) Int)
(declare-fun f (Int) Int) ; expect: (error "already declared")
(define-fun f ((p Bool)) Int (ite p 1 0))
; The meaning that needs no coercion wins, so these are two functions.
(check-sat-assuming ((distinct (f 1) (f 1.0)) (= (f true) 1))) ; expect: sat
(check-sat-assuming ((distinct (f (f true)) (f 1)))) ; expect: unsat

; Where only the results differ, the context chooses.
(declare-const x Int)
(declare-const x Bool)
(check-sat-assuming ((= x 3) (not x))) ; expect: sat
(get-value ((as x Int) (as x Bool) (ite x 1 2))) ; expect: (((as x Int) 3) ((as x Bool) false) ((ite x 1 2) 2))
(get-value (x)) ; expect: (error "several meanings")
(get-value ((= x x))) ; expect: (error "several meanings")

(push)
(define-fun f ((a Int) (b Int)) Int (+ a b))
(check-sat-assuming ((distinct (f 1 2) 3))) ; expect: unsat
(pop)
(simplify (f 1 2)) ; expect: (error "cannot apply f")

; A module's operator still serves the sorts that the script's own does not take.
(define-fun abs ((p Bool)) Bool (not p))
(check-sat-assuming ((abs false) (= (abs (- 2)) 2))) ; expect: sat
