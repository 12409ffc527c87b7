(declare-datatype Chain (par (T) ((end) (link (first T) (rest (Chain T))))))
(declare-datatype Option (par (T) ((None) (Some (value T)))))
(declare-datatype Either (par (A B) ((Left (left A)) (Right (right B)))))
(declare-const c (Chain Int))
(declare-const o (Option (Chain Bool)))
(declare-const e (Either Int Bool))
(declare-const p Bool)
(declare-fun size ((Chain Real)) Int)
(define-fun nothing () (Option Int) None)
(define-fun tail-of ((l (Chain Int))) (Option (Chain Int)) (match l ((end None) ((link h t) (Some t)))))
(define-fun neither ((l (Chain Int))) (Option Int) (match l ((end None) (other None))))
(assert (= (link 1 end) c))
(assert (= o (ite p None (Some end))))
(assert (and (not p) (= e (Left 3)) (= (size end) 0)))
(check-sat) ; expect: sat
(eval (= (value o) end)) ; expect: true
(eval (left e)) ; expect: 3
(eval (= (tail-of c) (Some end))) ; expect: true
(eval (let ((empty end)) (and (distinct c empty) (= (value o) empty)))) ; expect: true

; With no context, nothing is guessed.
(eval end) ; expect: (error "do not give its sort")
(eval (= end end)) ; expect: (error "do not give its sort")
(eval (Some None)) ; expect: (error "do not give its sort")
(eval (first end)) ; expect: (error "do not give its sort")
(eval (set.singleton end)) ; expect: (error "do not give its sort")
(eval (= c (! end :named n))) ; expect: (error "do not give its sort")
(eval (forall ((y Int)) (! (> y 0) :pattern ((Left y))))) ; expect: (error "do not give its sort")
(eval (= c None)) ; expect: (error "the sorts differ")
(eval (= c (link true end))) ; expect: (error "the sorts differ")
