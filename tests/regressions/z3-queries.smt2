(declare-const p Bool)
(declare-const q Bool)
(declare-const free Bool)
(declare-const x Int)
(declare-const y Int)
(declare-fun f (Int) Int)
(define-fun shifted ((n Int)) Int (+ n x))
(display (shifted 2)) ; expect: (+ 2 x)
(simplify (+ x x 2 3) :som true) ; expect: (+ (* 2 x) 5)
(simplify (and p (not p))) ; expect: false
(assert (and (=> p (= x 3)) (not (and p q)) (= y 7) (= (f 1) 2)))
(get-consequences (p) (q x y free p))
; expect: sat (=> p (not q)) (=> p (= x 3)) (=> true (= y 7)) (=> p p)
(get-value (f shifted)) ; expect: ((f (lambda ((x!0 Int)) (ite (= x!0 1) 2 0))) (shifted (lambda ((x!0 Int)) (+ x!0 3))))
(get-consequences (p q) (x)) ; expect: unsat
(get-consequences () (x)) ; expect: sat
