; No pass of the simplifier may drop the only term that a pattern matches.
(set-option :smt.mbqi false)
(declare-fun f (Int) Int)
(declare-fun g (Int) Int)
(declare-const a Int)
(declare-const x Int)
(declare-const p Bool)
(declare-const table (Array Int Int))
(define-fun axiom () Bool (forall ((u Int)) (! (> (g u) 0) :pattern ((f u)))))
(assert (<= (g a) 0))

; The quantifier comes after the equation has been solved.
(push 1)
(assert (= x (f a)))
(check-sat) ; expect: sat
(assert axiom)
(check-sat) ; expect: unsat
(pop 1)

(push 1)
(assert axiom)
(assert (= x (+ (f a) 1)))
(check-sat) ; expect: unsat
(pop 1)

; x is unconstrained, and so is the comparison.
(push 1)
(assert axiom)
(assert (or p (< x (f a))))
(assert (or (not p) (> (g a) 5)))
(check-sat) ; expect: unsat
(pop 1)

; The term is that of a module.
(push 1)
(assert (forall ((u Int)) (! (> (g u) 0) :pattern ((select table u)))))
(assert (= x (select table a)))
(check-sat) ; expect: unsat
(pop 1)
