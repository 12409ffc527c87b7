(declare-sort U 0)
(declare-fun r (U U) Bool)
(declare-fun f (Int) Int)
(declare-const n Int)
(declare-const m Int)
(define-fun above ((x U)) Bool (exists ((y U)) (and (r x y) (distinct x y))))
(push 1)
; The inner y must not capture the outer one.
(assert (forall ((y U)) (above y)))
(check-sat)                                                       ; expect: sat
(check-sat-assuming ((exists ((x U)) (forall ((y U)) (not (r x y))))))  ; expect: unsat
(pop 1)
(push 1)
; Outside the body, n occurs once.
(assert (= m (+ n 1)))
(assert (forall ((x Int)) (! (> (f x) n) :pattern ((f x)))))
(assert (< (f 3) m))
(check-sat)  ; expect: unsat
(pop 1)
(push 1)
(assert (xor (forall ((x U)) (r x x)) (forall ((z U)) (or (r z z) (> n n)))))
(check-sat)  ; expect: unsat
(pop 1)
(assert (= n (ite (exists ((x Int)) (> (f x) m)) 1 2)))
(check-sat-assuming ((= n 1)))                ; expect: sat
(check-sat-assuming ((= n 2) (> (f 0) m)))    ; expect: unsat
(check-sat-assuming ((= n 2)))                ; expect: sat
(define-fun-rec all ((k Int)) Bool (forall ((j Int)) (all j)))  ; expect: (error "recursive call")
(define-fun-rec below ((k Int)) Bool (or (<= k 0) (and (forall ((j Int)) (< (f j) k)) (below (- k 1)))))
(check-sat-assuming ((below 2) (= (f 7) 1)))  ; expect: unsat
