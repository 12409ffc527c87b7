; Each would take hours. It is refused at once, with the limit, and the script goes on.
(declare-const x Int)
(define-fun-rec square ((n Int) (y Int)) Int (ite (<= n 0) y (square (- n 1) (* y y))))
(push)
(assert (> x (^ (^ (^ 10 10000) 10000) 10000)))
(check-sat) ; expect: unknown
(pop)
(check-sat) ; expect: sat
(eval (square 100 3)) ; expect: (error "a number would have more than 4194304 bits")
(eval (^ (^ 0.5 10000) 100)) ; expect: (error "a denominator would have more than 524288 bits")
(eval (square 3 3)) ; expect: 6561
; Numbers below the limit are exact.
(eval (mod (^ (^ 10 10000) 20) 7)) ; expect: 2
(eval (* (^ 10 10000) 0 (^ 10 10000))) ; expect: 0
