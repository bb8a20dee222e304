package branches

type lexer struct{ offset int }

func (l *lexer) skipComment() { l.offset += 2 }

func partOfAFatalName(l *lexer, given bool, n int) int {
	var limit *int
	if given {
		limit = &n
	}
	l.skipComment()
	return *limit // want `limit is nil here when given is false`
}

type editMode int

const (
	modeInsert editMode = iota
	modeReplace
	modeAppend
)

func partOfASentinelName(m editMode, a, b int) int {
	var at *int
	switch m {
	case modeInsert:
		at = &a
	case modeReplace:
		at = &b
	}
	return *at // want `at is nil here when no case`
}
