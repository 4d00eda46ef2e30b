package midi

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func file(format byte, division string, tracks ...string) string {
	text := "MThd\x00\x00\x00\x06\x00" + string([]byte{format, 0, byte(len(tracks))}) + division
	for _, track := range tracks {
		text += "MTrk" + string(binary.BigEndian.AppendUint32(nil, uint32(len(track)))) + track
	}
	return text
}

const (
	beat   = "\x00\x60"
	note   = "\x60\x90\x3c\x40"
	faster = "\x00\xff\x51\x03\x03\xd0\x90"
	end    = "\x00\xff\x2f\x00"
)

var files = []struct{ name, file, want string }{
	{"one track", file(0, beat, note+"\x60\x3c\x00\x60\xff\x2f\x00"), "500ms 903c40, 1s 903c00, 1.5s"},
	{"a tempo in another track", file(1, beat, "\x60"+faster[1:]+end, note+note+end), "500ms 903c40, 750ms 903c40, 750ms"},
	{"tracks in a row", file(2, beat, note+end, note+end), "500ms 903c40, 1s 903c40, 1s"},
	{"frames of film", file(0, "\xe7\x28", faster+note+end), "96ms 903c40, 96ms"},
	{"no end of track", file(0, beat, "\x00\xc1\x05"), "0s c105, 0s"},
	{"a status that runs past other events", file(0, beat, note+"\x00\xff\x01\x02hi\x00\x3d\x40"+faster+"\x00\xf0\x02\x7e\xf7\x60\x3e\x40\x60\x3f\x40"), "500ms 903c40, 500ms 903d40, 750ms 903e40, 1s 903f40, 1s"},
	{"a key signature of the wrong length", file(0, beat, "\x00\xff\x59\x01\x00"+note), "500ms 903c40, 500ms"},
	{"an unknown chunk", strings.Replace(file(0, beat, note), "MTrk", "XFIH\x00\x00\x00\x01?MTrk", 1) + "rubbish", "500ms 903c40, 500ms"},
	{"inside RIFF", "RIFF....RMIDdata...." + file(0, beat, note), "500ms 903c40, 500ms"},

	{"empty", "", "it is not a MIDI file"},
	{"half a header", file(0, beat)[:10], "its header is cut short"},
	{"format 3", file(3, beat), "it has the unknown format 3"},
	{"no unit", file(0, "\x00\x00", note), "its header gives no unit of time"},
	{"a missing track", file(1, beat, note, note)[:26], "track 2 of 2 is damaged: it is cut short"},
	{"half a note", file(0, beat, note[:3]), "track 1 of 1 is damaged: it is cut short"},
	{"endless text", file(0, beat, "\x00\xff\x01\xff\xff\xff\x7f"), "track 1 of 1 is damaged: it is cut short"},
	{"no status", file(0, beat, "\x00\x3c\x40"), "track 1 of 1 is damaged: no event starts with the byte $3c"},
	{"years of rest", file(0, "\x00\x01", "\xff\xff\xff\x7f"+note[1:]), "its times are damaged: it would last for weeks"},
}

func TestFiles(t *testing.T) {
	for _, c := range files {
		song, err := Parse([]byte(c.file))
		got := fmt.Sprint(err)
		if err == nil {
			got = ""
			for _, e := range song.Events {
				got += fmt.Sprintf("%v %x, ", e.At, e.Message.Bytes())
			}
			got += song.Length.String()
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestDamageGivesAnErrorOrValidMessages(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		data := []byte(files[random.IntN(9)].file)
		for range 1 + random.IntN(3) {
			data[random.IntN(len(data))] = byte(random.Uint32())
		}
		song, _ := Parse(data)
		for _, e := range song.Events {
			if m := e.Message; m[0] < 0x80 || m[0] >= 0xf0 || m[1] > 127 || m[2] > 127 || e.At < 0 || e.At > song.Length {
				t.Fatalf("%q gives %v", data, e)
			}
		}
	}
}
