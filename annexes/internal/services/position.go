package services

import (
	"math"
	"os"
	"strconv"
	"strings"
)

// coordinate returns a field of the position that the user has given, scaled so that limit is maxint.
func coordinate(field int, limit float64) (int64, bool) {
	fields := strings.Split(os.Getenv("ROUEN_POSITION"), ",")
	if field >= len(fields) {
		return unknown, false
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(fields[field]), 64)
	switch {
	case err != nil || math.IsNaN(value) || math.Abs(value) > limit:
		return unknown, false
	case math.Abs(value) == limit:
		return int64(value/limit) * math.MaxInt64, true
	}
	return int64(value / limit * math.MaxInt64), true
}

// position needs both coordinates, since the longitude alone tells whether they are known.
func position() (latitude, longitude int64) {
	latitude, north := coordinate(0, 90)
	longitude, east := coordinate(1, 180)
	switch {
	case !north || !east:
		return 0, unknown
	case longitude == unknown: // 180° west is 180° east
		return latitude, math.MaxInt64
	}
	return latitude, longitude
}

func (*library) Latitude() int64 {
	latitude, _ := position()
	return latitude
}

func (*library) Longitude() int64 {
	_, longitude := position()
	return longitude
}

func (*library) Altitude() int64 {
	altitude, _ := coordinate(2, 100_000)
	return altitude
}
