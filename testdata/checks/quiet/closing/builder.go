package closing

import (
	"io"
	"os"
)

type chainedLog struct{ to io.Writer }

func newChainedLog(to io.Writer) chainedLog { return chainedLog{to} }

func (l chainedLog) Write(p []byte) (int, error) { return l.to.Write(p) }

type logOptions struct {
	log     chainedLog
	stamped bool
}

func (l chainedLog) With() logOptions { return logOptions{log: l} }

func (o logOptions) Timestamp() logOptions { return logOptions{o.log, true} }

func (o logOptions) Logger() chainedLog { return o.log }

var processLog chainedLog

// The file lives on in the package's logger.
func logTo(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	processLog = newChainedLog(file).With().Timestamp().Logger()
	return nil
}
