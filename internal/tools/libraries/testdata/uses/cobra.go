package uses

import (
	"net/url"

	"github.com/spf13/cobra"
)

func cobraStops1(cmd *cobra.Command, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		cobra.CheckErr(err)
	}
	return u.Host
}

func cobraStops2(cmd *cobra.Command, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		cobra.CheckErr("bad URL")
	}
	return u.Host
}

func cobraGoesOn1(cmd *cobra.Command, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		cmd.Usage()
	}
	return u.Host // want nilderef
}

func cobraGoesOn2(cmd *cobra.Command, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		cmd.PrintErrln(err)
	}
	return u.Host // want nilderef
}
