package uses

import (
	"net/url"

	"github.com/labstack/echo/v4"
)

func echoStops1(c echo.Context, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		c.Logger().Fatal(err)
	}
	return u.Host
}

func echoStops2(c echo.Context, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		c.Logger().Panicj(nil)
	}
	return u.Host
}

func echoGoesOn1(c echo.Context, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		c.Error(err)
	}
	return u.Host // want nilderef
}

func echoGoesOn2(c echo.Context, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		c.String(400, "bad URL")
	}
	return u.Host // want nilderef
}
