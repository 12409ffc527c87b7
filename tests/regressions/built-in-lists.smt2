(define-fun-rec last ((d Int) (l (List Int))) Int (ite (= l nil) d (last (head l) (tail l))))
(define-fun second ((l (List Int))) Int (match l ((nil 0) ((insert h t) (head t)))))
(declare-const l (List Int))
(check-sat-assuming ((= (last 0 l) 8) (is-insert l) ((_ is nil) (tail l)))) ; expect: sat
(eval l) ; expect: ((as insert (List Int)) 8 (as nil (List Int)))
(eval (second (insert 1 l))) ; expect: 8
(check-sat-assuming ((= l (insert 1 l)))) ; expect: unsat

; A model's choice for a selector reads back.
(push)
(define-fun @unspecified.head ((x!0 (List Int))) Int (ite (= x!0 (as nil (List Int))) 4 0))
(check-sat-assuming ((= l nil) (distinct (head l) 4))) ; expect: unsat
(pop)

; A script's own names come first, and only while they are in scope.
(push)
(declare-fun head (Int) Bool)
(declare-datatype List ((nil) (insert (tail List))))
(declare-const own List)
(check-sat-assuming ((= own (insert nil)) (head (head l)))) ; expect: sat
(eval (tail own)) ; expect: nil
(pop)
(declare-const again (List Bool))
(check-sat-assuming ((= again (insert true nil)) (not (head again)))) ; expect: unsat

(declare-datatype List (par (T) ((nil) (insert (head Missing))))) ; expect: (error "Missing")
(declare-const lost (List Int)) ; expect: (error "was rejected")
