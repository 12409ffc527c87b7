; A value has one default, so the shorter of the constant and the gap is spelt out, up to a limit.
(declare-const v (Vector Int))
(assert (= v (store ((as const (Vector Int)) 70000 5) 150000 6)))
(check-sat) ; expect: sat
(eval (select v 69999)) ; expect: 5
(eval (select v 150000)) ; expect: 6
(eval (len v)) ; expect: 150001
(eval (select (store ((as const (Vector Int)) 90000 5) 160000 6) 89999)) ; expect: 5
(eval (len (store ((as const (Vector Int)) 1000000 5) 3000000 6))) ; expect: (error "more than 262144 cells")
; Cells written at once make the same value as cells written one by one.
(eval (= (store ((as const (Vector Int)) 2 5) 6 6) (store (store (store ((as const (Vector Int)) 7 0) 0 5) 1 5) 6 6))) ; expect: true
