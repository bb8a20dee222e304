package uses

import (
	"net/url"

	"github.com/sirupsen/logrus"
)

func logrusStops1(logger logrus.FieldLogger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logger.WithError(err).Fatal("bad URL")
	}
	return u.Host
}

func logrusStops2(logger logrus.FieldLogger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logrus.Panicf("%v", err)
	}
	return u.Host
}

func logrusStops3(logger logrus.FieldLogger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logger.Panicln(err)
	}
	return u.Host
}

func logrusGoesOn1(logger logrus.FieldLogger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logrus.WithError(err).Error("bad URL")
	}
	return u.Host // want nilderef
}

func logrusGoesOn2(logger logrus.FieldLogger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logger.Warn(err)
	}
	return u.Host // want nilderef
}
