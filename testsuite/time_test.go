package testsuite

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"sort"
	"strconv"
	"strings"
	"testing"
	"time"
)

// A quiz is lines for a probe, each with the line that it must answer.
type quiz struct{ questions, answers []string }

func (q *quiz) ask(question, answer string) {
	q.questions = append(q.questions, question)
	q.answers = append(q.answers, answer)
}

// quizOf takes questions and answers in turn.
func quizOf(lines ...string) (q quiz) {
	for pair := range slices.Chunk(lines, 2) {
		q.ask(pair[0], pair[1])
	}
	return q
}

// answers runs the probe on a quiz, and reports the first few wrong answers.
func (s shell) answers(q quiz) {
	s.Helper()
	got := strings.Split(s.probe(strings.Join(q.questions, "\n")+"\n").exits(0).stdout, "\n")
	if len(got) != len(q.answers)+1 {
		s.Fatalf("%d answers to %d questions", len(got)-1, len(q.answers))
	}
	reports := 0
	for i, want := range q.answers {
		if got[i] != want && reports < 8 {
			s.Errorf("for %s\ngot  %s\nwant %s", q.questions[i], got[i], want)
			reports++
		}
	}
}

func TestTime(t *testing.T) {
	s := buildProbe(t, "time", "-O0")
	random := rand.New(rand.NewPCG(17, 1))
	s.answers(calendarQuiz(random))
	s.answers(durationQuiz(random))
	s.answers(timeTextQuiz)
	for _, name := range strings.Fields(oddZones) {
		location, err := time.LoadLocation(name)
		s.must(err)
		s.answers(zoneQuiz(random, name, location, 1850))
	}
	for _, rule := range strings.Fields(zoneRules) {
		file := zoneFile(rule)
		location, err := time.LoadLocationFromTZData("Rule", file)
		s.must(err)
		s.write("zones/Rule", string(file))
		s.with("TZDIR=zones").answers(zoneQuiz(random, "Rule", location, 2000))
	}
	s.checkZoneLookup()
	s.checkDamagedZones(random)
	s.checkTheClock()
}

// These have daylight saving that is negative, of 30 minutes, of 2 hours or at midnight, a skipped day, or no rule.
const oddZones = `Europe/Berlin Europe/Dublin Europe/London America/New_York America/Sao_Paulo America/Santiago America/Nuuk
	America/St_Johns Australia/Lord_Howe Pacific/Apia Pacific/Chatham Antarctica/Troll Africa/Casablanca Africa/Monrovia
	Asia/Kathmandu Asia/Jerusalem Asia/Gaza Etc/GMT+5`

const zoneRules = `EST5EDT AAA-3:30BBB-5,J60/1:30,J300 AAA3BBB,59/0,299/26 <-03>3<-02>,M10.5.6/-20,M2.1.0/100 <+0545>-5:45`

// zoneFile makes a file of version 2 that has only a rule.
func zoneFile(rule string) []byte {
	block := append([]byte("TZif2"), make([]byte, 15)...)
	for _, count := range []uint32{0, 0, 0, 0, 1, 4} {
		block = binary.BigEndian.AppendUint32(block, count)
	}
	block = append(block, "\x00\x00\x00\x00\x00\x00LMT\x00"...)
	return slices.Concat(block, block, []byte("\n"+rule+"\n"))
}

func scotchBool(truth bool) string { return map[bool]string{true: "True", false: "False"}[truth] }

func isoDate(day time.Time) string {
	if day.Year() > 9999 {
		return "+" + day.Format(time.DateOnly)
	}
	return day.Format(time.DateOnly)
}

func endOfMonth(day time.Time, later int) time.Time {
	return time.Date(day.Year(), day.Month()+time.Month(later)+1, 0, 0, 0, 0, 0, time.UTC)
}

// addMonths stops at the end of the month, where AddDate goes on into the next.
func addMonths(day time.Time, count int) time.Time {
	return slices.MinFunc([]time.Time{day.AddDate(0, count, 0), endOfMonth(day, count)}, time.Time.Compare)
}

func wholeMonths(from, to time.Time) (count int) {
	direction := to.Compare(from)
	for direction != 0 && addMonths(from, count+direction).Compare(to) != direction {
		count += direction
	}
	return count
}

func calendarQuiz(random *rand.Rand) (q quiz) {
	for i := range 3000 {
		number, n := 10_500+i, random.IntN(1601)-800 // each day of four years around 2000, and then any
		if i > 1500 {
			number = random.IntN(8_000_000) - 2_000_000
		}
		day := time.Unix(int64(number)*86400, 0).UTC()
		other := day.AddDate(0, 0, n)
		year, week := day.ISOWeek()
		months := wholeMonths(day, other)
		q.ask(fmt.Sprintf("day|%d|%d", number, n), fmt.Sprintf("%s %s %d (%d, %d) %s %s %s %d %d %s %s True",
			isoDate(day), day.Weekday(), day.YearDay(), year, week,
			isoDate(other), isoDate(addMonths(day, n)), isoDate(addMonths(day, n/12*12)),
			months, months/12, isoDate(day.AddDate(0, 0, -(int(day.Weekday())+6)%7)), isoDate(endOfMonth(day, 0))))
	}
	return q
}

func durationQuiz(random *rand.Rand) (q quiz) {
	draw := func() time.Duration {
		return time.Duration(random.Int64() >> (2 + random.IntN(60)) * (random.Int64N(3) - 1))
	}
	for range 500 {
		a, b := draw(), draw()
		order := map[bool]string{true: "LessThan", false: "GreaterThan"}[a < b]
		if a == b {
			order = "EqualTo"
		}
		q.ask(fmt.Sprintf("durations|%s|%d", strings.Replace(a.String(), "µ", "u", 1), b),
			fmt.Sprintf("%d %d %d %d %d %d %d %s True", a+b, a-b, a.Abs(), 3*b, a.Milliseconds(), a/time.Second, a/time.Hour, order))
	}
	return q
}

// zoneQuiz asks about random instants from a year to 2500, and about both sides of the change after each.
func zoneQuiz(random *rand.Rand, name string, location *time.Location, firstYear int) (q quiz) {
	q.ask("zone|"+name, name)
	for i := range 40 {
		years := []int{2050 - firstYear, 2500 - firstYear}[i%2]
		moment := time.Date(firstYear+random.IntN(years), 1, 1, 0, 0, random.IntN(365*86400), random.IntN(1e9), time.UTC).In(location)
		q.askAt(moment)
		change, changes := nextChange(moment)
		if !changes {
			continue
		}
		q.ask(fmt.Sprint("next|", moment.Unix()), fmt.Sprint(change.Unix()))
		before := change.Add(-time.Second)
		q.askAt(before)
		q.askAt(change)
		for _, side := range []time.Time{before, change} {
			for _, shift := range []int{-1, 0, 1, random.IntN(7200) - 3600} {
				q.askToResolve(side.Unix()+offsetOf(side)+int64(shift), before, change)
			}
		}
	}
	return q
}

func offsetOf(moment time.Time) int64 {
	_, offset := moment.Zone()
	return int64(offset)
}

// nextChange looks two years ahead, a day at a time, and then bisects. ZoneBounds also stops at the ends of years.
func nextChange(moment time.Time) (change time.Time, found bool) {
	setting := func(unix int64) string {
		at := time.Unix(unix, 0).In(moment.Location())
		return fmt.Sprint(at.Format("MST"), offsetOf(at), at.IsDST())
	}
	start := setting(moment.Unix())
	for low := moment.Unix(); low < moment.Unix()+730*86400; low += 86400 {
		if setting(low+86400) != start {
			same := sort.Search(86400, func(i int) bool { return setting(low+int64(i)) != start })
			return time.Unix(low+int64(same), 0).In(moment.Location()), true
		}
	}
	return change, false
}

func (q *quiz) askAt(moment time.Time) {
	q.ask(fmt.Sprintf("at|%d|%d", moment.Unix(), moment.Nanosecond()), fmt.Sprintf("%s %03d%s %d %d %s %s True",
		moment.Format("Mon Monday Jan January 02 _2 002 01 06 2006 15 03 04 05 PM pm"), moment.Nanosecond()/1e6,
		moment.Format(".999999999 MST"), moment.Unix(), offsetOf(moment), scotchBool(moment.IsDST()), moment.UTC().Format(time.RFC3339Nano)))
}

// askToResolve asks when the clocks show a time that is near a change, in seconds since they showed 1970.
func (q *quiz) askToResolve(wall int64, before, change time.Time) {
	early, late := wall-offsetOf(before), wall-offsetOf(change)
	answer := fmt.Sprint("skipped ", late, " ", early)
	switch shownBefore, shownAfter := early < change.Unix(), late >= change.Unix(); {
	case shownBefore && shownAfter:
		answer = fmt.Sprint("repeated ", early, " ", late)
	case shownBefore:
		answer = fmt.Sprint("unique ", early)
	case shownAfter:
		answer = fmt.Sprint("unique ", late)
	}
	q.ask("resolve|"+time.Unix(wall, 0).UTC().Format(time.DateTime), answer)
}

var timeTextQuiz = quizOf(
	"date|20240229", "2024-02-29",
	"date|2020-W53-7", "2021-01-03",
	"date|-999999-01-01", "-999999-01-01",
	"date|+999999-12-31", "+999999-12-31",
	"date|2100-02-29", `"2100-02-29" is not a date (YYYY-MM-DD): February 2100 has only 28 days`,
	"date|2024-13-01", `"2024-13-01" is not a date (YYYY-MM-DD): there is no month 13: months go from 1 to 12`,
	"date|2024-01-00", `"2024-01-00" is not a date (YYYY-MM-DD): there is no day 0: days count from 1`,
	"date|2021-W53-1", `"2021-W53-1" is not a date (YYYY-MM-DD): there is no week 53 in 2021: its weeks go from 1 to 52`,
	"date|2024-0229", `"2024-0229" is not a date (YYYY-MM-DD): at character 8, expected "-", but found "29"`,
	"date|2024-02-2é", `"2024-02-2é" is not a date (YYYY-MM-DD): at character 9, expected 2 digits, but found "2é"`,
	"day|364522971|1", "failure: the date is out of range: years go from -999999 to 999999",
	"at|9223372036854775807|0", "failure: the date is out of range: years go from -999999 to 999999",
	"instant|2024-02-29 23:30:00,1234567891-0530", "2024-03-01T05:00:00.123456789Z",
	"instant|20240229t2330z", "2024-02-29T23:30:00Z",
	"instant|2016-12-31T23:59:60Z", `"2016-12-31T23:59:60Z" is not an instant (YYYY-MM-DDTHH:MM:SSZ): `+
		"there is no second 60: seconds go from 0 to 59, and leap seconds are not counted",
	"instant|2024-02-29T10:00", `"2024-02-29T10:00" is not an instant (YYYY-MM-DDTHH:MM:SSZ): `+
		`at character 17, expected "Z" or an offset from UTC such as "+01:00", but found the end of the text`,
	"instant|+999999-12-31T23:00-02", `"+999999-12-31T23:00-02" is not an instant (YYYY-MM-DDTHH:MM:SSZ): in UTC its year is out of range`,
	"duration|-P1W2DT1.5H", "-PT217H30M",
	"duration|PT0S", "PT0S",
	"duration|P1M", `"P1M" is not a duration (PT1H30M or 1h30m): years and months have no fixed length`,
	"duration|999999999999999999w", `"999999999999999999w" is not a duration (PT1H30M or 1h30m): it is too long`,
	"date|%d %b %y|1  SEPT 68", "2068-09-01",
	"date|%Y年%m月|1969年7月", "1969-07-01",
	"date|%a %F|Mon 2024-02-29", `"Mon 2024-02-29" is not a time of the form "%a %F": its weekday should be Thu, to agree with the rest`,
	"date|%d/%m/%Y|1/2/24", `"1/2/24" is not a time of the form "%d/%m/%Y": at character 5, expected 4 digits, but found "24"`,
	"date|%d/%m|1/2", `"1/2" is not a time of the form "%d/%m": the pattern has no year`,
	"date|%J|1", `the pattern "%J" has the unknown directive %J`,
	"clock|%I:%M %p|12:05 am", "00:05:00",
	"clock|%I:%M|12:05", `"12:05" is not a time of the form "%I:%M": the pattern has a 12-hour clock, but no %p for AM or PM`,
	"instant|%a, %d %b %Y %T %Z|Sun, 06 Nov 1994 08:49:37 GMT", "1994-11-06T08:49:37Z",
	"instant|%s%Q|1.25", "1970-01-01T00:00:01.25Z",
	"instant|%F %Z|2024-01-01 CST", `"2024-01-01 CST" is not a time of the form "%F %Z": `+
		"it has no offset from UTC, so read it as a LocalTime and give that a zone",
	"haskell", "(1970-02-28, 1972-01-31, 29, PT180H0.125S)",
	"format|%D %^b %_m %0e %u %w %U %W %G-%V 100%%", "01/07/24 JAN  1 07 7 0 01 01 2024-01 100%",
	"format|%F %H", `failure: the pattern "%F %H" has %H, but a Date has no such part`,
	"format|100%", `failure: the pattern "100%" has the unknown directive %`,
	"zone|Europe/Berlin", "Europe/Berlin",
	"fromLocal|2024-03-31T02:30", "2024-03-31T02:30:00 does not exist in Europe/Berlin, as the clocks go forward: "+
		"take 2024-03-31T01:30:00+01:00 or 2024-03-31T03:30:00+02:00",
	"fromLocal|2024-10-27T02:30", "2024-10-27T02:30:00 happens twice in Europe/Berlin, as the clocks go back: "+
		"at 2024-10-27T02:30:00+02:00 and at 2024-10-27T02:30:00+01:00",
	"tomorrow|2024-03-30T02:30", "2024-03-31T03:30:00+02:00",
	"tomorrow|2024-10-26T02:30", "2024-10-27T02:30:00+02:00",
	"zone|America/Sao_Paulo", "America/Sao_Paulo",
	"start|2018-11-04", "2018-11-04T01:00:00-02:00",
	"next|1600000000", "never",
)

func (s shell) checkZoneLookup() {
	s.answers(quizOf(
		"zone|Europe/Berln", `unknown time zone "Europe/Berln"; did you mean "Europe/Berlin"?`,
		"zone|tokyo", `unknown time zone "tokyo"; did you mean "Asia/Tokyo"?`,
		"zone|America/New York", `"America/New York" is not the name of a time zone; did you mean "America/New_York"?`,
		"zone|Antarctica", `unknown time zone "Antarctica"`,
	))
	s.write("Outside", string(zoneFile("AAA1")))
	for _, name := range []string{"../Outside", "Inner/../../Outside", "/Outside", "", "localtime"} {
		s.with("TZDIR=zones").answers(quizOf("zone|"+name, strconv.Quote(name)+" is not the name of a time zone"))
	}
	s.with("TZDIR=nowhere").answers(quizOf(
		"zone|Europe/Berlin", "the time zone database (tzdata) is missing from nowhere, which TZDIR names",
		"zone|UTC", "UTC",
	))
	for setting, want := range map[string]string{
		"": "+00:00", "Asia/Tokyo": "+09:00", ":Asia/Tokyo": "+09:00", s.path("Outside"): "-01:00",
		"CET-1CEST,M3.5.0,M10.5.0/3": "+02:00", "AAA5BBB,0/0,J365/25": "-04:00",
	} {
		s.with("TZ=" + setting).probe("local\nfromLocal|2024-07-01T00:00\n").exits(0).shows("\n2024-07-01T00:00:00" + want + "\n")
	}
	unknown := `TZ: unknown time zone "Asia/Tokio"; did you mean "Asia/Tokyo"?`
	s.with("TZ=Asia/Tokio").answers(quizOf("local", unknown, "today", "failure: "+unknown))
}

// Each cut of a file is an error, and no changed byte is a failure.
func (s shell) checkDamagedZones(random *rand.Rand) {
	whole, err := os.ReadFile("/usr/share/zoneinfo/America/Sao_Paulo")
	s.must(err)
	s.write("damaged/Large", string(whole)+strings.Repeat("\n", 1_000_000))
	cuts, changes := "zone|Large\n", ""
	const count = 300
	for i := range count {
		s.write(fmt.Sprint("damaged/Cut", i), string(whole[:[]int{i, len(whole) - i, random.IntN(len(whole))}[i%3]]))
		changed := slices.Clone(whole)
		changed[random.IntN(len(whole))] = byte(random.IntN(256))
		s.write(fmt.Sprint("damaged/Changed", i), string(changed))
		cuts += fmt.Sprintln("zone|Cut" + strconv.Itoa(i))
		changes += fmt.Sprintf("zone|Changed%d\nresolve|2018-11-04T00:30\nnext|0\nfromLocal|2200-01-01T00:00\n", i)
	}
	ran := s.with("TZDIR=damaged").probe(cuts).exits(0)
	ran.require(strings.Count(ran.stdout, "is damaged") == count+1, "an error for each file")
	ran = s.with("TZDIR=damaged").probe(changes).exits(0).shows("is damaged", "skipped")
	ran.require(!strings.Contains(ran.stdout, "failure"), "no failure")
}

func (s shell) checkTheClock() {
	zone := time.FixedZone("", 14*3600)
	before := time.Now().In(zone)
	ran := s.with("TZ=AAA-14").probe("now\ntoday\n").exits(0)
	after := time.Now().In(zone)
	var now int64
	var today string
	_, err := fmt.Sscan(ran.stdout, &now, &today)
	ran.require(err == nil && before.Unix() <= now && now <= after.Unix()+1, "the present time")
	ran.require(today == isoDate(before) || today == isoDate(after), "the present date")
}
