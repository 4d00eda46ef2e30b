package wave

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
)

// Clip is some sound.
type Clip struct {
	Format Format
	Data   []byte
}

// Length returns for how many frames of the mixer it lasts.
func (c Clip) Length() int64 { return c.Format.Length(int64(len(c.Data))) }

var little = binary.LittleEndian

// Parse reads a WAV file. The clip shares its bytes.
func Parse(file []byte) (clip Clip, err error) {
	if len(file) < 12 || string(file[:4]) != "RIFF" || string(file[8:12]) != "WAVE" {
		return Clip{}, errors.New("it is not a WAV file")
	}
	// A recorder that cannot go back to the header leaves a size there that is huge, or 0.
	const unknown = 0x7fff0000
	unfinished := little.Uint32(file[4:]) <= headerSize-8
	for rest := file[12:]; clip.Data == nil || clip.Format.Channels == 0; {
		if len(rest) < 8 && clip.Format.Channels == 0 {
			return Clip{}, errors.New("it does not say what format its samples have")
		} else if len(rest) < 8 {
			return Clip{}, errors.New("it has no samples")
		}
		name, size, body := string(rest[:4]), int64(little.Uint32(rest[4:])), rest[8:]
		if name == "data" && (size >= unknown || size == 0 && unfinished) {
			size = int64(len(body))
		}
		if size > int64(len(body)) {
			return Clip{}, fmt.Errorf("it is cut short: the part %q has %d of its %d bytes", name, len(body), size)
		}
		switch name {
		case "fmt ":
			if clip.Format, err = parseFormat(body[:size]); err != nil {
				return Clip{}, err
			}
		case "data":
			clip.Data = body[:size]
		}
		// A part of odd size is padded with a zero, which some programs forget.
		if rest = body[size:]; size%2 == 1 && len(rest) > 0 && rest[0] <= ' ' {
			rest = rest[1:]
		}
	}
	return clip, nil
}

func parseFormat(chunk []byte) (Format, error) {
	if len(chunk) < 16 {
		return Format{}, errors.New("the description of its format is cut short")
	}
	f := Format{Channels: int(little.Uint16(chunk[2:])), Rate: int(little.Uint32(chunk[4:])), Bits: (int(little.Uint16(chunk[14:])) + 7) &^ 7}
	const extensible = 0xfffe
	tag := little.Uint16(chunk)
	if tag == extensible && len(chunk) >= 26 {
		tag = little.Uint16(chunk[24:])
	}
	coding, known := map[uint16]Coding{1: Signed, 3: Float, 6: ALaw, 7: MuLaw}[tag]
	if !known {
		method := cmp.Or(map[uint16]string{2: "ADPCM", 0x11: "ADPCM", 0x31: "GSM", 0x55: "MP3"}[tag], fmt.Sprint("method ", tag))
		return Format{}, fmt.Errorf("it is compressed with %s; save it as PCM", method)
	}
	if f.Coding = coding; coding == Signed && f.Bits == 8 {
		f.Coding = Unsigned
	}
	return f, f.Check()
}

const headerSize = 44

// Writer writes a WAV file of 16 bits in stereo, which is complete after each call.
type Writer struct {
	file   *os.File
	size   int64
	buffer []byte
}

// Create starts a file.
func Create(path string) (*Writer, error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	w := &Writer{file: file}
	if err := w.Write(nil); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return w, nil
}

// Write adds frames to the file.
func (w *Writer) Write(frames []Frame) error {
	if w.size+4*int64(len(frames)) > math.MaxUint32-headerSize {
		return errors.New("a WAV file cannot hold more than 4 GB")
	}
	data := w.buffer[:0]
	for _, frame := range frames {
		for _, x := range frame {
			data = little.AppendUint16(data, uint16(int16(max(-32768, min(math.Round(float64(x)*32768), 32767)))))
		}
	}
	if _, err := w.file.WriteAt(data, headerSize+w.size); err != nil {
		return cmp.Or(errors.Unwrap(err), err) // the path may be that of a draft
	}
	w.buffer, w.size = data, w.size+int64(len(data))

	header := little.AppendUint32([]byte("RIFF"), uint32(w.size+headerSize-8))
	header = append(header, "WAVEfmt \x10\x00\x00\x00\x01\x00\x02\x00"...)
	header = little.AppendUint32(little.AppendUint32(header, Rate), 4*Rate)
	header = little.AppendUint32(append(header, "\x04\x00\x10\x00data"...), uint32(w.size))
	_, err := w.file.WriteAt(header, 0)
	return err
}

// Close closes the file.
func (w *Writer) Close() error { return w.file.Close() }
