package widths

import (
	"syscall"
	"time"

	"example.test/sized"
)

type (
	mine   sized.Long
	stable int32
)

var (
	record sized.Record
	alias  sized.Alias
	own    mine
	plain  stable
)

var (
	_ = plain
	_ = record.Offset
	_ = record.Count
	_ = sized.Fixeds()[0]
	_ = time.Now().Month()

	_ = own                    // claims: width varies
	_ = alias                  // claims: width varies
	_ = record.Size            // claims: width varies
	_ = record.Bits            // claims: width varies
	_ = record.Flags           // claims: width varies
	_ = sized.Longs()[0]       // claims: width varies
	_ = sized.Counter          // claims: width varies
	_ = sized.PageSize         // claims: width varies
	_ = syscall.Timespec{}.Sec // claims: width varies
)
