(declare-datatype Option ((none) (some (value Int))))
(push)
(declare-const a Int)
(assert (= a 2))
(assert (= (div a 0) 5))
(assert (= (value none) 7))
(check-sat) ; expect: sat
(get-model) ; expect: ((define-fun a () Int 2) (define-fun @unspecified.value ((x!0 Option)) Int (ite (= x!0 none) 7 0)) (define-fun div0 ((x!0 Int) (x!1 Int)) Int (ite (and (= x!0 2) (= x!1 0)) 5 0)) (define-fun @unspecified.div ((x!0 Int) (x!1 Int)) Int (ite (and (= x!0 2) (= x!1 0)) 5 0)))
(pop)
; Read back, the entries fix the points that they list, and no other.
(push)
(define-fun @unspecified.div ((x!0 Int) (x!1 Int)) Int (ite (and (= x!0 2) (= x!1 0)) 5 0))
(define-fun @unspecified.value ((x!0 Option)) Int (ite (= x!0 none) 7 0))
(check-sat-assuming ((distinct (+ (div 2 0) (value none)) 12))) ; expect: unsat
(check-sat-assuming ((= (div 3 0) 1))) ; expect: sat
(define-fun @unspecified.mod ((x Int) (y Int)) Int x) ; expect: (error "expected a chain")
(check-sat) ; expect: unknown
(pop)
; A script's own `div0` has nothing to do with division, and is not defined a second time.
(define-fun div0 ((x!0 Int) (x!1 Int)) Int 7)
(assert (= (div 1 0) 5))
(check-sat) ; expect: sat
(get-model) ; expect: ((define-fun @unspecified.div ((x!0 Int) (x!1 Int)) Int (ite (and (= x!0 1) (= x!1 0)) 5 0)))
; The cells that a vector gains before a far store are a choice too.
(reset)
(assert (select (store (as vec.empty (Vector Bool)) 1 true) 0))
(check-sat) ; expect: sat
(get-model) ; expect: ((define-fun @unspecified.store ((x!0 (Vector Bool)) (x!1 Int) (x!2 Bool)) (Vector Bool) (ite (and (= x!0 (as vec.empty (Vector Bool))) (= x!1 1) (= x!2 true)) ((as const (Vector Bool)) 2 true) (as vec.empty (Vector Bool)))) (define-fun @unspecified.select ((x!0 (Vector Bool)) (x!1 Int)) Bool (ite (and (= x!0 (as vec.empty (Vector Bool))) (= x!1 0)) true false)))
