package midi

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"gitlab.com/gomidi/midi/midimessage/channel"
	"gitlab.com/gomidi/midi/midimessage/meta"
	"gitlab.com/gomidi/midi/smf"
	"gitlab.com/gomidi/midi/smf/smfreader"
)

// Event is a message and its time from the start of a song.
type Event struct {
	At      time.Duration
	Message Message
}

// Song is the messages of a file, in order.
type Song struct {
	Events []Event
	Length time.Duration
}

// entry is a message or a change of tempo, or with neither the end of a track.
type entry struct {
	tick    int64
	message Message
	tempo   meta.Tempo
}

const longestSong = 1000 * time.Hour

var errShort = errors.New("it is cut short")

// Parse reads a standard MIDI file of any of the three formats, bare or inside a RIFF file.
func Parse(file []byte) (Song, error) {
	if len(file) > 20 && string(file[8:16]) == "RMIDdata" {
		file = file[20:]
	}
	if !bytes.HasPrefix(file, []byte("MThd")) {
		return Song{}, errors.New("it is not a MIDI file")
	}
	_, head, rest, err := chunk(file)
	if err != nil || len(head) < 6 {
		return Song{}, errors.New("its header is cut short")
	}
	reader := smfreader.New(bytes.NewReader(file))
	if reader.ReadHeader() != nil {
		return Song{}, fmt.Errorf("it has the unknown format %d", binary.BigEndian.Uint16(head))
	}
	header := reader.Header()
	var entries []entry
	for number := 1; number <= int(header.NumTracks); {
		var name string
		var body []byte
		if name, body, rest, err = chunk(rest); err == nil && name != "MTrk" {
			continue
		} else if err == nil {
			var start int64
			if header.Format == smf.SMF2 && len(entries) > 0 { // its tracks follow one another
				start = entries[len(entries)-1].tick
			}
			entries, err = appendTrack(entries, body, start)
		}
		if err != nil {
			return Song{}, fmt.Errorf("track %d of %d is damaged: %w", number, header.NumTracks, err)
		}
		number++
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.tick, b.tick) })
	return timed(entries, header.TimeFormat)
}

func chunk(file []byte) (name string, body, rest []byte, err error) {
	if len(file) < 8 || int64(binary.BigEndian.Uint32(file[4:])) > int64(len(file)-8) {
		return "", nil, nil, errShort
	}
	end := 8 + int(binary.BigEndian.Uint32(file[4:]))
	return string(file[:4]), file[8:end], file[end:], nil
}

// oneTrack is the start of a file with a single track.
const oneTrack = "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x60MTrk\x00\x00\x00\x00"

// appendTrack looks at each event before gomidi does, and steps over those that make no sound.
// gomidi trusts their lengths, panics at a stray status, and forgets the running status after
// them, which many files rely on.
func appendTrack(entries []entry, track []byte, tick int64) ([]entry, error) {
	unread := bytes.NewBuffer(track)
	reader := smfreader.New(io.MultiReader(bytes.NewBufferString(oneTrack), unread), smfreader.NoteOffVelocity())
	var running, beforeTempo byte
	for unread.Len() > 0 {
		delta, event, ok := quantity(unread.Bytes())
		if !ok || len(event) == 0 {
			return nil, errShort
		}
		tick += int64(delta)
		switch status := event[0]; {
		case bytes.HasPrefix(event, []byte{0xff, 0x2f}):
			return append(entries, entry{tick: tick}), nil
		case bytes.HasPrefix(event, []byte{0xff, 0x51, 3}) && len(event) >= 6:
			running, beforeTempo = 0, cmp.Or(running, beforeTempo)
		case status == 0xff, status == 0xf0, status == 0xf7:
			if event = event[1:]; status == 0xff && len(event) > 0 {
				event = event[1:]
			}
			size, data, ok := quantity(event)
			if !ok || size > len(data) {
				return nil, errShort
			}
			unread.Next(unread.Len() - len(data) + size)
			continue
		case status > 0xf0, status < 0x80 && running == 0 && beforeTempo == 0:
			return nil, fmt.Errorf("no event starts with the byte $%02x", status)
		case status >= 0x80:
			running = status
		case running == 0:
			running = beforeTempo
			*unread = *bytes.NewBuffer(append([]byte{0, running}, event...))
		}
		read, err := reader.Read()
		if err != nil {
			return nil, errShort
		}
		switch m := read.(type) {
		case meta.Tempo:
			entries = append(entries, entry{tick: tick, tempo: m})
		case channel.Message:
			entries = append(entries, entry{tick: tick, message: pack(m)})
		}
	}
	return append(entries, entry{tick: tick}), nil
}

// quantity reads a number of up to four bytes, with seven bits in each.
func quantity(data []byte) (n int, rest []byte, ok bool) {
	for i, b := range data[:min(len(data), 4)] {
		if n = n<<7 | int(b&0x7f); b < 0x80 {
			return n, data[i+1:], true
		}
	}
	return 0, nil, false
}

// timed turns ticks into times.
func timed(entries []entry, format smf.TimeFormat) (song Song, err error) {
	var perBeat, perSecond float64
	switch f := format.(type) {
	case smf.MetricTicks:
		perBeat, perSecond = float64(f), 2*float64(f)
	case smf.TimeCode:
		if perSecond = float64(f.FramesPerSecond) * float64(f.SubFrames); f.FramesPerSecond == 29 {
			perSecond = 29.97 * float64(f.SubFrames)
		}
	}
	if perSecond == 0 {
		return Song{}, errors.New("its header gives no unit of time")
	}
	var seconds float64
	var tick int64
	for _, e := range entries {
		seconds, tick = seconds+float64(e.tick-tick)/perSecond, e.tick
		if seconds > longestSong.Seconds() {
			return Song{}, errors.New("its times are damaged: it would last for weeks")
		}
		song.Length = time.Duration(seconds*float64(time.Second) + 0.5)
		if e.message != (Message{}) {
			song.Events = append(song.Events, Event{song.Length, e.message})
		} else if e.tempo > 0 && perBeat > 0 {
			perSecond = perBeat * 1e6 / float64(e.tempo.MuSecPerQN())
		}
	}
	return song, nil
}
