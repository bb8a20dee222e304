// Package ignorecomment defines an Analyzer that reports malformed
// //flowvet:ignore comments.
//
// # Analyzer ignorecomment
//
// ignorecomment: report malformed //flowvet:ignore comments
//
// A comment silences a finding that should stay:
//
//	//flowvet:ignore CHECK[,CHECK] reason
//
// There is no space after the slashes or around a comma. A CHECK is one of
// deadstore, uninit, redundant, constcond, loopinvariant and hoist. The reason
// is the rest of the line, and is required. What the comment covers depends on
// where it stands:
//
//   - After code, it covers that line. If a function or a function literal
//     starts on the line, it covers the whole function.
//   - In a function's doc comment, it covers the whole function.
//   - Anywhere else, it covers the next line of code. Blank lines and other
//     comments may come between.
//
// For example:
//
//	key = nil //flowvet:ignore deadstore drop the secret early
//
//	//flowvet:ignore constcond,deadstore switched on by hand when debugging
//	if trace {
//
// This check reports a comment that names no check or an unknown one, gives no
// reason, or is misspelled so that it has no effect. Such a comment still
// silences the known checks that it names. A comment that silences nothing is
// reported by the check that it names. Generated files are skipped.
//
// Comments written for other tools are honoured too, and never reported:
//
//	//nolint, //nolint:all, //nolint:flowvet       every check
//	//nolint:ineffassign, //nolint:wastedassign    deadstore
//	//nolint:staticcheck                           deadstore, uninit, loopinvariant
//	//lint:ignore SA4005, SA4006, SA4009, SA4010   deadstore
//	//lint:ignore SA4008, SA6000                   loopinvariant
//	//lint:ignore SA5000                           uninit
//
// They cover what they cover for those tools. A //nolint comment covers its own
// line, and the whole of a statement or declaration right below it; above the
// package clause, it covers the file. A //lint:ignore comment covers the first
// line of the code that it is attached to, and //lint:file-ignore covers the
// file. Both need a reason, and accept patterns such as SA4*.
package ignorecomment
