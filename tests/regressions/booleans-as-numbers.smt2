(declare-const a Bool)
(declare-const b Bool)
(declare-const c Bool)
(check-sat-assuming ((= (+ a b (* 2.5 c)) 3.5) (< a b))) ; expect: sat
(get-value (a b c)) ; expect: ((a false) (b true) (c true))
(check-sat-assuming (((_ pbeq 6 2 3 4) a b c))) ; expect: sat
(get-value (a b c)) ; expect: ((a true) (b false) (c true))
(check-sat-assuming (((_ pble 4 2 3 4) a b c) ((_ pbge 2 1 1 1) a b c))) ; expect: unsat
(check-sat-assuming (((_ pble -1 -2 3) a b) b)) ; expect: unsat
(check-sat-assuming (((_ pbge 20000000000 10000000000 10000000000) a b) (not a))) ; expect: unsat
(simplify ((_ pble 0))) ; expect: true
(simplify ((_ pble 1 1) a b)) ; expect: (error "a weight for each term")
(simplify ((_ pble 1 1) 5)) ; expect: (error "of sort Bool")
(simplify ((_ pble 1 a) a)) ; expect: (error "expected an integer")
