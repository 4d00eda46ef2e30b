package abi

import "math"

// A lane lends compiled code a stretch of a file, so that it can read or write there without a service.
// The runtime opens a lane after a service on the file, and takes it back before the next.
//
// While a lane is open for reading, the buffer variable holds the component at the position, and
// the lane those after it. A text has a line feed there for each line end.
const (
	LaneReader    = 0  // 64 bits: the LaneKey of the file that is being read, or 0
	LaneWriter    = 8  // the same for a file that is being written
	LaneNext      = 16 // 32 bits: the address of the next byte
	LaneEnd       = 20
	LaneAtLineEnd = 24 // 8 bits: the buffer variable holds the space that stands for a line end
	LaneData      = 32

	LaneRoom  = 4096
	LaneSize  = LaneData + LaneRoom
	LaneCount = 16
	// LaneShift turns the address of a file variable into the number of its lane, modulo LaneCount.
	LaneShift = 4
)

// LaneKey identifies a file variable, since variants can put files of two types at one address.
func LaneKey(address uint32, fileType int) uint64 { return uint64(fileType)<<32 | uint64(address) }

// NoShortcut is the result of the code for a lane when the service is needed after all.
const NoShortcut = math.MinInt64
