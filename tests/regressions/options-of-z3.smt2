(set-option :smtlib2_compliant true) ; expect: success
(set-option :smt.QI.EAGER_THRESHOLD 100) ; expect: success
(set-option :smt.RESTART_FACTOR |1.5|) ; expect: success
(set-option :NNF_SK_HACK true) ; expect: success
(set-option :absent true) ; expect: unsupported
(set-option :proof true) ; expect: unsupported
(set-option :smt.mbqi 3) ; expect: (error "true or false")
(set-option :SOFT_TIMEOUT 99000) ; expect: success
(set-option :print-success false)
(get-option :timeout) ; expect: 99000
(get-option :smt.restart-factor) ; expect: 1.5
(get-info :rlimit) ; expect: (:rlimit 0)
(declare-sort U 0)
(declare-const r Real)
(declare-const root Real)
(declare-const b (_ BitVec 8))
(push)
(declare-const m (Array Int (_ BitVec 8)))
(assert (and (= (* 3 r) (- 1)) (= b #x11) (= (* root root) 2) (> root 0) (= m ((as const (Array Int (_ BitVec 8))) b))))
(check-sat) ; expect: sat
(set-option :pp.decimal true)
(set-option :pp.decimal_precision 4)
(set-option :pp.bv_literals false)
(get-value (r root 3)) ; expect: ((r (- 0.3333?)) (root 1.4142?) (3 3))
(get-value (b m)) ; expect: ((b (_ bv17 8)) (m ((as const (Array Int (_ BitVec 8))) (_ bv17 8))))
(reset)
(set-option :dump_models true)
(declare-const n Int)
(assert (= n 4))
(check-sat) ; expect: sat
; expect: ((define-fun n () Int 4))
