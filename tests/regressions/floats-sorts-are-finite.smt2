; There are five rounding modes, and the smallest format has 15 values: one NaN, and two zeros.
(declare-fun mode (Int) RoundingMode)
(declare-fun tiny (Int) (_ FloatingPoint 2 2))
(declare-const r RoundingMode)
(check-sat-assuming ((distinct r RNE RNA roundTowardPositive RTN))) ; expect: sat
(get-value (r (= RNE roundNearestTiesToEven))) ; expect: ((r roundTowardZero) ((= RNE roundNearestTiesToEven) true))
(check-sat-assuming ((distinct r RNE RNA RTP RTN RTZ))) ; expect: unsat
(check-sat-assuming ((distinct (mode 1) (mode 2) (mode 3) (mode 4) (mode 5)))) ; expect: sat
(check-sat-assuming ((distinct (mode 1) (mode 2) (mode 3) (mode 4) (mode 5) r))) ; expect: unsat

(define-fun is-new ((x (_ FloatingPoint 2 2))) Bool
  (distinct x (_ +zero 2 2) (_ -zero 2 2) (_ +oo 2 2) (_ -oo 2 2)
    (fp #b0 #b00 #b1) (fp #b0 #b01 #b0) (fp #b0 #b01 #b1) (fp #b0 #b10 #b0) (fp #b0 #b10 #b1)
    (fp #b1 #b00 #b1) (fp #b1 #b01 #b0) (fp #b1 #b01 #b1) (fp #b1 #b10 #b0) (fp #b1 #b10 #b1)))
(check-sat-assuming ((is-new (tiny 1)))) ; expect: sat
(get-value ((tiny 1))) ; expect: (((tiny 1) (_ NaN 2 2)))
(check-sat-assuming ((is-new (tiny 1)) (is-new (tiny 2)) (distinct (tiny 1) (tiny 2)))) ; expect: unsat

; Five stores cover an array.
(define-sort Table () (Array RoundingMode Int))
(define-fun four () Table (store (store (store (store ((as const Table) 0) RNE 1) RNA 1) RTP 1) RTN 1))
(check-sat-assuming ((= (store four r 1) ((as const Table) 1)))) ; expect: sat
(check-sat-assuming ((= four ((as const Table) 1)))) ; expect: unsat

(declare-fun cost (RoundingMode) Int)
(assert (forall ((m RoundingMode)) (> (cost m) 0)))
(check-sat-assuming ((= (cost r) 0))) ; expect: unsat
