package workbench

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rouen/ide/internal/buffer"
	"rouen/ide/internal/keys"
	"rouen/ide/internal/search"
)

// A hitList is a panel of places in files. They follow the edits of open ones.
type hitList struct {
	widget.List
	workbench  *Workbench
	title      string
	header     fyne.CanvasObject
	item       *container.TabItem // nil until it is first shown
	hits       []search.Hit       // as they were found
	ranges     []buffer.Range     // where they are now
	current    int                // the last one gone to, or -1
	placeWidth int                // in characters
}

func newHitList(w *Workbench, title string, header fyne.CanvasObject) *hitList {
	l := &hitList{workbench: w, title: title, header: header}
	l.Length = func() int { return len(l.hits) }
	l.CreateItem = func() fyne.CanvasObject { return newIconRow() }
	l.UpdateItem = l.describe
	l.OnSelected = func(i widget.ListItemID) {
		l.UnselectAll() // So that it can be clicked again.
		l.visit(i)
		w.post(func() { w.focusEditor() }) // After the list has taken the focus for the click.
	}
	l.HideSeparators = true
	l.ExtendBaseWidget(l)
	w.on.added.listen(func(t *tab) {
		t.document.Text.Observe(func(change buffer.Change) {
			for i, r := range l.ranges {
				if l.hits[i].Path == t.source() {
					l.ranges[i] = change.ShiftRange(r)
				}
			}
		})
	})
	return l
}

func (l *hitList) show() {
	if l.item == nil {
		l.item = l.workbench.addPanel(l.title, container.New(layout.NewCustomPaddedLayout(4, 0, 6, 6), container.NewBorder(l.header, nil, nil, nil, l)))
	}
	l.workbench.showPanel(l.item)
}

func (l *hitList) list(hits []search.Hit) {
	l.hits, l.ranges, l.current, l.placeWidth = hits, make([]buffer.Range, len(hits)), -1, 0
	for i, hit := range hits {
		l.ranges[i], l.placeWidth = hit.Range, max(l.placeWidth, utf8.RuneCountInString(l.place(hit)))
	}
	l.Refresh()
	l.ScrollToOffset(0)
}

func (l *hitList) place(hit search.Hit) string {
	return fmt.Sprintf("%s:%d", l.workbench.shortPath(hit.Path), hit.Range.Start.Line+1)
}

// summary counts the hits, each of which is one of something, and their files.
func (l *hitList) summary(one, many string) string {
	files := slices.CompactFunc(slices.Clone(l.hits), func(a, b search.Hit) bool { return a.Path == b.Path })
	return plural(len(l.hits), one, many) + " in " + plural(len(files), "file", "files")
}

func (l *hitList) visit(i int) {
	l.current = i
	l.ScrollTo(i)
	l.Refresh()
	l.workbench.jump(l.hits[i].Path, l.ranges[i])
}

func (l *hitList) describe(i widget.ListItemID, item fyne.CanvasObject) {
	row, ok := item.(*iconRow)
	if !ok || i >= len(l.hits) {
		return
	}
	const context = 40 // characters kept before the match in a long line
	hit := l.hits[i]
	start, end := hit.Range.Start.Offset, hit.Range.End.Offset
	before := []rune(strings.TrimLeft(hit.Line[:start], " \t"))
	if len(before) > context {
		before = append([]rune("…"), before[len(before)-context:]...)
	}
	code := func(text string, colour fyne.ThemeColorName) *widget.TextSegment {
		segment := coloured(fmt.Sprintf("%.200s", strings.ReplaceAll(text, "\t", " ")), colour)
		segment.Style.TextStyle.Monospace = true
		return segment
	}
	var icon fyne.Resource
	if i == l.current {
		icon = theme.NewPrimaryThemedResource(theme.NavigateNextIcon())
	}
	row.set(icon,
		code(fmt.Sprintf("%-*s  ", l.placeWidth, l.place(hit)), theme.ColorNamePlaceHolder),
		code(string(before), theme.ColorNameForeground),
		code(hit.Line[start:end], theme.ColorNamePrimary),
		code(hit.Line[end:], theme.ColorNameForeground))
}

func (l *hitList) TypedKey(event *fyne.KeyEvent) {
	if !l.workbench.shortcut(keys.Typed(event)) {
		l.List.TypedKey(event)
	}
}

// A projectSearch looks through the open folder and the open tabs as the user types.
type projectSearch struct {
	*queryForm
	results *hitList
	cancel  context.CancelFunc // ends the search under way
}

func newProjectSearch(w *Workbench) *projectSearch {
	s := &projectSearch{cancel: nothing}
	s.queryForm = newQueryForm(w, "Find in the project's files", s.press, s.start)
	options := container.NewBorder(nil, nil, container.NewHBox(s.exact, s.word, s.regexp), nil, s.outcome)
	const fieldWidth = 260
	field := container.NewGridWrap(fyne.NewSize(fieldWidth, s.text.MinSize().Height), s.text)
	s.results = newHitList(w, "Search", container.NewBorder(nil, nil, field, nil, options))
	return s
}

func (s *projectSearch) open() {
	s.results.show()
	s.begin(s.workbench.current())
	s.start()
}

// press shows the hits one by one, and keeps the keyboard until Escape.
func (s *projectSearch) press(chord keys.Chord) bool {
	l := s.results
	switch n := len(l.hits); {
	case chord.Key == fyne.KeyEscape:
		s.workbench.focusEditor()
		return true
	case n > 0 && (chord.Key == fyne.KeyUp || chord == keys.With(keys.Shift, fyne.KeyReturn)):
		l.visit((max(l.current, 0) + n - 1) % n)
	case n > 0 && (chord.Key == fyne.KeyDown || chord.Key == fyne.KeyReturn):
		l.visit((l.current + 1) % n)
	default:
		return s.workbench.shortcut(chord)
	}
	s.workbench.window.Canvas().Focus(s.text)
	return true
}

func (s *projectSearch) start() {
	s.cancel()
	w, pattern := s.workbench, s.pattern
	if s.results.list(nil); pattern == nil {
		return
	}
	s.say("Searching…", widget.MediumImportance)
	ctx, cancel := context.WithCancel(context.Background())
	s.cancel = cancel
	root, open := w.root(), map[string]buffer.Snapshot{}
	for _, t := range w.tabs {
		open[t.source()] = t.document.Text.Snapshot()
	}
	go func() {
		paths := slices.Collect(maps.Keys(open))
		if root != "" {
			paths = append(paths, search.Files(ctx, root)...)
		}
		slices.Sort(paths)
		hits := pattern.InFiles(ctx, slices.Compact(paths), open)
		w.post(func() {
			if ctx.Err() == nil {
				s.found(hits, len(paths) >= search.MaxFiles)
			}
		})
	}()
}

func (s *projectSearch) found(hits []search.Hit, tooManyFiles bool) {
	s.results.list(hits)
	outcome, importance := s.results.summary("match", "matches"), widget.MediumImportance
	if len(hits) == 0 {
		outcome, importance = "No matches", widget.DangerImportance
	}
	if len(hits) == search.MaxHits || tooManyFiles {
		outcome += "; the search stopped early"
	}
	s.say(outcome, importance)
}
