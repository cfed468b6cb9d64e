package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.fluidq.text.Unit;

/** Columns divided by spaces, as many scripts print them. */
class SpacedText {

    /** More than a table may have, so that a long line is refused before it is all cut up. */
    private static final int MOST_WORDS = 30_001;

    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern WIDE_SPACES = Pattern.compile("\\s{2,}|\\t");
    private static final Pattern END_OF_STAMP = Pattern.compile("[AP]M|UTC|GMT|[A-Z]{1,3}[SD]?T|[-+]\\d\\d:?\\d\\d");
    private static final Pattern DATE_AND_TIME = Pattern.compile("(?i)(date|day)\\s+time\\b.*");

    Table read(String text, int mostRows) {
        Table.Builder table = new Table.Builder(' ');
        String above = "";
        int lineAbove = 0;
        Iterator<String> lines = text.lines().iterator();
        for (int line = 1; lines.hasNext() && table.rows() < mostRows; line++) {
            String content = lines.next().strip();
            if (content.isEmpty()) {
                continue;
            }
            List<String> cells = cells(content);
            boolean sample = !content.startsWith("#")
                    && !isKnownHeading(line, text)
                    && cells.stream().anyMatch(cell -> CellType.of(cell).isData());
            if (!above.isEmpty()) {
                table.add(lineAbove, sample ? headings(above, omittedHeadings(content), cells.size()) : List.of(above));
            }
            if (sample) {
                table.add(line, cells);
            }
            above = sample ? "" : content;
            lineAbove = line;
        }
        table.add(lineAbove, List.of(above));
        return table.build();
    }

    /** Whether a line, counted from 1, holds headings even if they are numbers. */
    boolean isKnownHeading(int line, String text) {
        return false;
    }

    /** The words that are missing before the headings above a sample. */
    String omittedHeadings(String sample) {
        return "";
    }

    /** A date keeps its time, and a number its unit. */
    private static List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        for (String word : SPACES.split(line, MOST_WORDS)) {
            int last = cells.size() - 1;
            if (last >= 0 && continues(cells.get(last), word)) {
                cells.set(last, cells.get(last) + " " + word);
            } else {
                cells.add(last < 0 && word.endsWith(":") ? word.substring(0, word.length() - 1) : word);
            }
        }
        return cells;
    }

    private static boolean continues(String cell, String word) {
        if (word.contains(":") || END_OF_STAMP.matcher(word).matches()) {
            return DateOrder.looksLikeDate(cell + " " + word);
        }
        return !Character.isDigit(word.charAt(0))
                && CellType.of(cell) == CellType.NUMBER
                && Unit.parse(word, false).isPresent();
    }

    /** Headings may hold spaces themselves. A line that does not fit the columns is a title, and heads none. */
    private static List<String> headings(String line, String omitted, int columns) {
        String text = line.startsWith("#") ? line.substring(1).strip() : line;
        List<String> words = List.of(SPACES.split(omitted + text, MOST_WORDS));
        if (words.size() == columns + 1 && DATE_AND_TIME.matcher(text).matches()) {
            return words.subList(1, words.size());
        }
        List<String> headings = words.size() == columns ? words : List.of(WIDE_SPACES.split(text, MOST_WORDS));
        return headings.size() == columns ? headings : List.of(line);
    }
}
