; A parameter must not capture a constructor.
(push)
(declare-datatype D ((x!0) (other)))
(declare-fun f (D) Int)
(assert (and (= (f x!0) 1) (= (f other) 0)))
(check-sat) ; expect: sat
(get-model) ; expect: ((define-fun f ((x!!0 D)) Int (ite (= x!!0 x!0) 1 0)))
(pop)
; Nor may the script's names capture the words of a model.
(push)
(declare-const a Int)
(declare-fun f (Int) Bool)
(assert (and (= a (- 3)) (f a)))
(define-fun ite ((c Bool) (p Bool) (q Bool)) Bool q)
(define-fun - ((n Int)) Int n)
(define-const true Bool false)
(declare-sort Int 0)
(check-sat) ; expect: sat
(get-model) ; expect: ((define-fun a () (_ Int) ((_ -) 3)) (define-fun f ((x!0 (_ Int))) Bool ((_ ite) (= x!0 ((_ -) 3)) (_ true) false)))
(check-sat-assuming ((distinct a ((_ ite) (_ true) ((_ -) 3) 0)))) ; expect: unsat
(pop)
(push)
(declare-sort U 0)
(declare-const u U)
(declare-const row (Array Bool U))
(assert (= u (as @U_0 U)))
(assert (= row ((as const (Array Bool U)) u)))
(declare-const @U_0 Int)
(declare-const const Int)
(check-sat) ; expect: sat
(eval row) ; expect: ((as (_ const) (Array Bool U)) (as (_ @U_0) U))
(check-sat-assuming ((distinct row ((as (_ const) (Array Bool U)) (as (_ @U_0) U))))) ; expect: unsat
(pop)
; The names are free again, and a constant cannot be captured.
(declare-const x!0 Int)
(declare-fun f (Int) Bool)
(assert (and (= x!0 (- 3)) (f x!0)))
(check-sat) ; expect: sat
(get-model) ; expect: ((define-fun x!0 () Int (- 3)) (define-fun f ((x!0 Int)) Bool (ite (= x!0 (- 3)) true false)))
