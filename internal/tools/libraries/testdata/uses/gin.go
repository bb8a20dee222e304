package uses

import (
	"net/url"

	"github.com/gin-gonic/gin"
)

func ginStops1(c *gin.Context, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		c.AbortWithStatus(400)
		return ""
	}
	return u.Host
}

func ginGoesOn1(c *gin.Context, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		c.AbortWithStatus(400)
	}
	return u.Host // want nilderef
}

func ginGoesOn2(c *gin.Context, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		c.AbortWithStatusJSON(400, "bad URL")
	}
	return u.Host // want nilderef
}

func ginGoesOn3(c *gin.Context, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		c.AbortWithError(400, err)
	}
	return u.Host // want nilderef
}
