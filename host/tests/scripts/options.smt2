(declare-const p Bool)
(assert (=> p p))
(set-option :produce-assertions true)
(assert (let ((q p))  (! q :named n)))
(get-assertions)
;> ((or (not p) p)
;>  (let ((q p)) (! q :named n)))
(set-option :smt.mbqi false)
(set-option :incremental true)
(set-option :regular-output-channel "/dev/null")
(check-sat)
(set-option :regular-output-channel "stdout")
(set-option :diagnostic-output-channel "log.txt")
;> (error "line 13 column 40: a channel must be stdout, stderr or the null device, unless --allow-output-files is given")
(get-option :diagnostic-output-channel)
;> "stderr"
(set-option :print-success true)
;> success
(set-option :produce-proofs true)
;> unsupported
(set-option :shoe-size 9)
;> unsupported
(set-option :reproducible-resource-limit 5)
;> success
(get-option :reproducible-resource-limit)
;> 5
(get-proof)
;> unsupported
(exit)
;> success
