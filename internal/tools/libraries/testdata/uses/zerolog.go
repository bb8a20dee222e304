package uses

import (
	"net/url"

	"github.com/rs/zerolog"
	"github.com/rs/zerolog/log"
)

func zerologStops1(logger zerolog.Logger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logger.Fatal().Err(err).Msg("bad URL")
	}
	return u.Host
}

func zerologStops2(logger zerolog.Logger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		log.Panic().Err(err).Send()
	}
	return u.Host
}

func zerologStops3(logger zerolog.Logger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		log.Fatal().Msgf("%v", err)
	}
	return u.Host
}

func zerologGoesOn1(logger zerolog.Logger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		logger.Error().Err(err).Msg("bad URL")
	}
	return u.Host // want nilderef
}

func zerologGoesOn2(logger zerolog.Logger, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		log.WithLevel(zerolog.FatalLevel).Msg("bad URL")
	}
	return u.Host // want nilderef
}
