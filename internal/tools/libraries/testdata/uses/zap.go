package uses

import (
	"net/url"

	"go.uber.org/zap"
)

func zapStops1(logger *zap.Logger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logger.Fatal("bad URL", zap.Error(err))
	}
	return u.Host
}

func zapStops2(logger *zap.Logger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logger.Sugar().Panicw("bad URL")
	}
	return u.Host
}

func zapGoesOn1(logger *zap.Logger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logger.Error("bad URL", zap.Error(err))
	}
	return u.Host // want nilderef
}

func zapGoesOn2(logger *zap.Logger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logger.Sugar().Errorf("%v", err)
	}
	return u.Host // want nilderef
}
