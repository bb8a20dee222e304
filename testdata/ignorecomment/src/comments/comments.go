package comments

// Prose may mention //flowvet:ignore, and a line may start with
// flowvet:ignore too. So may an example:
//
//	flowvet:ignore deadstore
func f() {
	//flowvet:ignore deadstore a reason
	//flowvet:ignore uninit,redundant,constcond,loopinvariant,hoist // a reason
	//nolint:nosuchlinter
	//lint:ignore SA4006

	/* want `names no check` */ //flowvet:ignore
	/* want `gives no reason: say after "deadstore"` */ //flowvet:ignore deadstore
	/* want `gives no reason` */ //flowvet:ignore deadstore //
	/* want `unknown check "deadstores": the checks are deadstore, uninit,` */ //flowvet:ignore deadstores a reason
	/* want `unknown check "all"` */ //flowvet:ignore uninit,all a reason
	/* want `one comma and no space` */ //flowvet:ignore deadstore, uninit a reason
	/* want `has no effect` */ // flowvet:ignore deadstore a reason
	/* want `has no effect` */ /*flowvet:ignore deadstore a reason*/
	/* want `has no effect` */ //flowvet:ignore:deadstore a reason
	/* want `has no effect` */ //flowvet:disable deadstore
}
