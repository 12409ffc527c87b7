(declare-sort-parameter A)
(declare-sort-parameter B)
(declare-fun tag (A) Int)
(declare-const zero A)
(define-fun swap-in ((a (Array A B)) (i A) (j A)) (Array A B) (store (store a i (select a j)) j (select a i)))
(define-fun same-tag ((x A) (y B)) Bool (= (tag x) (tag y)))
(define-fun all-tagged ((x A)) Bool (forall ((y A)) (= (tag y) (tag x))))
(define-fun only ((x A)) (List A) (insert x nil))
(declare-const m (Array Int Bool))
(check-sat-assuming ((distinct (swap-in (swap-in m 1 2) 1 2) m))) ; expect: unsat
(check-sat-assuming ((not (same-tag 1 1.0)))) ; expect: sat
(check-sat-assuming ((all-tagged true) (not (same-tag false true)))) ; expect: unsat
(check-sat-assuming ((= (head (only (as zero Int))) 5))) ; expect: sat
(eval (as zero Int)) ; expect: 5
(eval zero) ; expect: (error "do not give its sort")

; A body keeps the meanings that its names had.
(define-fun small ((x A)) Bool (< (abs (tag x)) 0))
(declare-fun abs (Int) Int)
(check-sat-assuming ((let ((tag 1)) (small #b1)))) ; expect: unsat

(define-fun unclear () Bool (forall ((x A) (y A)) (= x y))) ; expect: (error "must occur in the sorts")
(check-sat-assuming ((forall ((x A) (y A)) (= x y)))) ; expect: (error "take sort parameters")
