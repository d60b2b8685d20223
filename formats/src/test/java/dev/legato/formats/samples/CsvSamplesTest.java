package dev.legato.formats.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.solver.problem.Box;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A tilde stands for a line end, and an apostrophe for a quote. */
class CsvSamplesTest {
    private static final Box RECTANGLE = Box.of(0, 1, -1, 2);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,2,3~-4,5,6",
                "Scan 7 of 2024~Rows,2~~1,5;2;3~;;~−4;5;6;",
                "# k~1.5e+00 2.0e+00 3.0e+00~-4.0e+00 5.0e+00 6.0e+00~",
                "x,y,value~0,-1,1.5~0,0.5,2~0,2,3~1,-1,-4~1,0.5,5~1,2,6",
                "A scan of x and y~Value\tNote\tY\tX~6\ta\t2\t1~"
                        + "2\t\t0,5\t0~1,5\t\t-1\t0~5\t\t0,5\t1~3\t\t2\t-0~-4\t\t-1\t1",
                "# x (m),y [m],k~0,-1,1.5~0,0.5001,2~0,2,3~1,-1,-4~1,0.5,5~1.0000000000000002,2,6",
                ",x,y,value~0,0,-1,1.5~1,0,0.5,2~2,0,2,3~3,1,-1,-4~4,1,0.5,5~5,1,2,6"
            })
    void everyFormOfARectangle(String text) {
        double[] values = new double[6];
        read(text, 2)
                .on(RECTANGLE, Interpolation.LINEAR)
                .sample(new double[] {0, 1}, new double[] {-1, 0.5, 2}, new double[1], values);
        assertArrayEquals(new double[] {1.5, 2, 3, -4, 5, 6}, values);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                // pandas: to_csv with commas, tabs and spaces, with names, with a named index, and to_string
                ",0,1,2~0,1.5,2.0,3.0~1,-4.0,5.0,6.0",
                "\t0\t1\t2~0\t1.5\t2.0\t3.0~1\t-4.0\t5.0\t6.0",
                " 0 1 2~0 1.5 2.0 3.0~1 -4.0 5.0 6.0",
                ",left,middle,right~0,1.5,2.0,3.0~1,-4.0,5.0,6.0",
                "index,0,1,2~0,1.5,2.0,3.0~1,-4.0,5.0,6.0",
                "     0    1    2~0  1.5  2.0  3.0~1 -4.0  5.0  6.0",
                // R: write.table, with quote, col.names and sep changed; write.csv and write.csv2
                "'V1' 'V2' 'V3'~'1' 1.5 2 3~'2' -4 5 6",
                "V1 V2 V3~1 1.5 2 3~2 -4 5 6",
                "'1' 1.5 2 3~'2' -4 5 6",
                "'a','b','c'~'near',1.5,2,3~'far',-4,5,6",
                "'1'\t'2'\t'3'~'1'\t1.5\t2\t3~'2'\t-4\t5\t6",
                "'','V1','V2','V3'~'1',1.5,2,3~'2',-4,5,6",
                "'','1','2','3'~'1',1.5,2,3~'2',-4,5,6",
                "'';'V1';'V2';'V3'~'1';1,5;2;3~'2';-4;5;6",
                "'V1','V2','V3'~1.5,2,3~-4,5,6",
                "'x' 'y' 'value'~'1' 0 -1 1.5~'2' 0 .5 2~'3' 0 2 3~'4' 1 -1 -4~'5' 1 .5 5~'6' 1 2 6",
                // Spreadsheets
                "x,y,value~m,m,-~0,-1,1.5~0,.5,2~0,2,3~1,-1,-4~1,.5,5~1,2,6",
                "Scan~~;1;2;3~1;1,5;2;3~2;-4;5;6",
                "Row,Col 1,Col 2,Col 3~Row 1,1.5,2,3~Row 2,-4,5,6",
                ",Scan,today~~1.5,2,3~-4,5,6",
                ",A,B,C~~1,1.5,2,3~2,-4,5,6",
                // numpy.savetxt, whose header need not have the table's delimiter
                "# x y value~0 -1 1.5~0 .5 2~0 2 3~1 -1 -4~1 .5 5~1 2 6",
                "# x,y,value~0 -1 1.5~0 .5 2~0 2 3~1 -1 -4~1 .5 5~1 2 6~# 6 rows",
                "# y x k~-1,0,1.5~.5,0,2~2,0,3~-1,1,-4~.5,1,5~2,1,6",
                "% Run 7~% x (m) y [m] k (W/m K)~% m m W~0 -1 1.5~0 .5 2~0 2 3~1 -1 -4~1 .5 5~1 2 6",
                "x (m) y (m) value~0 -1 1.5~0 .5 2~0 2 3~1 -1 -4~1 .5 5~1 2 6",
                "# x y value~1 0 -1 1.5~2 0 .5 2~3 0 2 3~4 1 -1 -4~5 1 .5 5~6 1 2 6",
                "# rows are x, columns are y~# ~1.5 2 3~-4 5 6~# end",
                "# x by y~1.5,2,3~-4,5,6",
                "# 2 3~1.5 2 3~# 0 0 0~-4 5 6",
                "# 0,0,0~1.5,2,3~-4,5,6"
            })
    void headingsRowNamesAndCommentsAreNoSamples(String text) {
        assertArrayEquals(new int[] {2, 3}, read(text, 2).shape());
        everyFormOfARectangle(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0,0,0~1,1,1~2,2,2             | 1
            1,2,3~2,3,4~3,4,5             | 3
            0,1,2~3,4,5~6,7,8             | 4
            0,0.5,1~1,1.5,2~2,2.5,3       | 1.5
            0.0,7,7~1.0,9,9~2.0,4,4       | 9
            Heat map~1 2 3~2 4 6~3 6 9    | 4
            '1,5',2,3~'2,5',4,5~'3,5',6,7 | 4
            '1','5','2'~'2.0','7','1'~'3','4','4' | 7
            """)
    void samplesMayCount(String text, double middle) {
        Samples samples = read(text, 2);
        assertArrayEquals(new int[] {3, 3}, samples.shape());
        assertEquals(middle, samples.on(RECTANGLE, Interpolation.LINEAR).at(0.5, 0.5, 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",0~0,1.0~1,2.5~2,4.0~3,9.0",
                ",k~0,1.0~1,2.5~2,4.0~3,9.0",
                "'','x'~'1',1~'2',2.5~'3',4~'4',9",
                "'x'~'1' 1~'2' 2.5~'3' 4~'4' 9",
                "# x value~0 1~0.333 2.5~0.667 4~1 9",
                "# k at 300 K~1~2.5~4~9~# end",
                ",k~1~2.5~4~9",
                "value~1,0~2,5~4,0~9,0"
            })
    void anIntervalAsProgramsSaveIt(String text) {
        everyFormOfAnInterval(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1~2.5~4~9", "1,2.5,4,9", "value~1~2,5~4~9", "x,value~1,9~0.333,2.5~0,1~0.667,4"})
    void everyFormOfAnInterval(String text) {
        Samples samples = read(text, 1);
        assertArrayEquals(new int[] {4}, samples.shape());
        assertEquals(3.25, samples.on(Box.of(0, 1), Interpolation.LINEAR).at(0.5, 0, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0~0.5~1.0", "0~0.5~0.25", "0~0.86~0.5~0.91~0.14", "0~0.35~0.5~0.61~0.71"})
    void aColumnMayStartWithZero(String text) {
        assertArrayEquals(new int[] {text.split("~", -1).length}, read(text, 1).shape());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1,1~1,0,0",
                "FALSE;TRUE;TRUE~TRUE;FALSE;FALSE",
                "false true true~true false false",
                ",0,1,2~0,False,True,True~1,True,False,False",
                "'','V1','V2','V3'~'1',FALSE,TRUE,TRUE~'2',TRUE,FALSE,FALSE",
                "'V1' 'V2' 'V3'~'1' FALSE TRUE TRUE~'2' TRUE FALSE FALSE",
                "x,y,solid~.25,-.5,False~.25,.5,True~.25,1.5,True~.75,-.5,True~.75,.5,False~.75,1.5,False"
            })
    void everyFormOfAMask(String text) {
        assertEquals(
                Samples.of(new double[] {0, 1, 1, 1, 0, 0}, 2, 3).cellsOn(RECTANGLE),
                read(text, 2).cellsOn(RECTANGLE));
    }

    /** Four rows of three are left out, since some of those are also a table of the unit square's corners. */
    @ParameterizedTest
    @CsvSource({"2, 2", "3, 2", "2, 3", "3, 3", "2, 4", "5, 2", "5, 3", "16, 16"})
    void noImageOfTwoLabelsIsTakenForAnIndex(int rows, int columns) {
        Random random = new Random(7);
        for (int trial = 0; trial < 100; trial++) {
            int label = trial % 2 == 0 ? 1 : 255;
            double[] values = new double[rows * columns];
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < values.length; i++) {
                values[i] = label * random.nextInt(2);
                text.append((int) values[i]).append((i + 1) % columns == 0 ? '~' : ',');
            }
            assertEquals(
                    Samples.of(values, rows, columns).cellsOn(RECTANGLE),
                    read(text.toString(), 2).cellsOn(RECTANGLE),
                    text.toString());
        }
    }

    @Test
    void trueAndFalseAreNeverCoordinates() {
        Samples mask = read("false,false,true~false,true,true~true,false,true~true,true,false", 2);
        assertArrayEquals(new int[] {4, 3}, mask.shape());
    }

    @Test
    void theCoordinatesOfCellsAreTheirCentres() {
        Samples centres = read("x,value~0.167,1~0.5,2~0.833,3", 1);
        assertEquals(3, centres.cellsOn(Box.of(0, 1)).at(0.7, 0, 0));
        CellFieldTest.assertRefused(
                () -> centres.cellsOn(Box.of(0, 3)),
                "k.csv:2: x runs from 0.167 to 0.833, but the centres of 3 cells that fill the domain run from 0.5 to");
        CellFieldTest.assertRefused(
                () -> centres.on(Box.of(0, 1), Interpolation.LINEAR), "or be the centres of cells, with interpolation");
        CellFieldTest.assertRefused(
                () -> read("x,value~0,1~1,2", 1).cellsOn(Box.of(0, 1)), "0.25 to 0.75; these samples end on the faces");
    }

    @Test
    void aSolidTableWithXRunningFastest() {
        Samples samples = read("x,y,z,value~0,0,0,0~1,0,0,1~0,1,0,2~1,1,0,3~0,0,1,4~1,0,1,5~0,1,1,6~1,1,1,7", 3);
        double value = samples.on(Box.of(0, 1, 0, 1, 0, 1), Interpolation.CUBIC).at(0.1, 0.2, 0.7);
        assertEquals(0.1 + 2 * 0.2 + 4 * 0.7, value, 1e-15);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2 | 1,2,3~4,5~6,7,8                     | :2: the row has 2 cells, but line 1 has 3
            2 | 1,2,3~4,,6                          | :2: column 2: the cell is empty
            2 | n/a,2~3,4~5,6                       | :1: column 1: "n/a" is not a number
            2 | about 1,2~3,4~5,6                   | :1: "about 1,2" is neither numbers nor the header
            2 | 1,2,3                               | :1: the matrix is 1 by 3
            2 | 0,0,5~0,1,6~1,0,7~1,1,8             | :1: the first two columns look like coordinates
            2 | 0,1,2,3~5,5,5,5~6,6,6,6             | :1: 0,1,2,... may be samples or the column numbers
            2 | 0,1~0.0,0.0~6.0,6.0                 | :1: 0,1,2,... may be samples or the column numbers
            2 | 0,1,2~5,5,5~6,6,6                   | :1: 0,1,2,... may be samples or the column numbers
            1 | 0~5.3~5.4~5.6                       | :1: 0 may be a sample or the column number
            2 | 0,0.0,0.0~1,6.0,6.0                 | :1: the first column counts the rows
            2 | 1 7 7~2 9 9~3 4 4                   | :1: the first column counts the rows
            2 | left right~1 0 0~2 6 6              | :2: the first column counts the rows
            2 | id,left,right~1,0,0~2,6,6           | :1: "id,left,right" is neither numbers nor the header
            2 | ,0,1~0,5,5~2,6,6                    | :3: the index column has "2" where 1 should be
            2 | '2' 5 5~'1' 6 6                     | :1: the index column has "2" where 0 should be
            2 | ,0,0.5,1~0,5,5,5~1,6,6,6            | :1: column 1: the cell is empty; if this row and the first
            2 | y/x,0,1~0,5,5~1,6,6                 | :1: column 1: "y/x" is not a number; if this row
            2 | ,2,3~4,5,6~7,8,9                    | :1: column 1: the cell is empty
            2 | ,a,b~y=0,5,5~y=1,6,6                | :2: the row's name "y=0" suggests one row per y
            2 | ,a,b~r,5,5~s,6,6~Total,11,11        | :4: the row "Total" does not look like samples
            2 | ,a,b,Sum~1,5,5,10~2,6,6,12          | :1: the column "Sum" does not look like samples
            2 | x y value~1 0 0 5~2 0 1 6           | :2: the row has 4 cells, but line 1 has 3; if the first is
            2 | # x value~0 1~1 2                   | :1: there is no column y
            2 | 'Scan~1,2~3,'4'~5,6~7,8             | :1: a quote in this row is left open
            1 | a0~1~3                              | :1: "a0" is neither numbers nor the header
            1 | 1~#N/A~3                            | :2: column 1: "#N/A" is not a number
            1 | 1~#####~3                           | :2: column 1: "#####" is not a number
            2 | x,y,value                           | :1: there are no samples below the header
            2 | y,value~0,1~1,2                     | :1: there is no column x
            2 | x,y,z~0,0,1                         | :1: there is a column z
            2 | x,y,value,Value~0,0,1,2             | :1: there is a second column value
            2 | x,y,value~0,0,1~0,1,2~1,1,3         | :3: the sample at x = 1, y = 0 is missing
            2 | x,y,value~0,0,1~0,1,2~1,1,3~0,1,4   | :5: line 3 already has the sample at x = 0, y = 1
            2 | x,y,value~0,0,1~1,1,2~2,2,3         | :4: the file ends after 3 samples
            2 | x,y,value~0,0,1~0,1,2               | :2: every row has x = 0
            1 | x,value~0,1~1,1~2.5,1~3,1~4,1~5,1   | :4: the grid is uneven: x = 2.5 follows 1
            1 | x,value~0,1~1,1~2.01,1~3.03,1~4.06,1 | :3: the grid is uneven: x is 1 where 5
            1 | NaN~1~2                             | :1: column 1: "NaN" is not a finite number
            1 | 1~2~~4                              | :4: the empty line above may be a missing sample
            1 | ~2~3                                | :2: the empty line above may be a missing sample
            1 | 1,5~2,5~3,5                         | :1: the matrix is 3 by 2
            2 | 0,1~True,False                      | :2: column 1: "True" is not of a kind with "0" on line 1
            2 | 0,True,False~1,True,True            | :1: column 2: "True" is not of a kind with "0" on line 1
            2 | TRUE,FALSE~TRUE,NA                  | :2: column 2: "NA" is not a number
            3 | 1,2~3,4                             | :1: 3-D data need a table
            """)
    void aFaultIsNamedWithItsLine(int dimension, String text, String start) {
        String message =
                assertThrows(FormatException.class, () -> read(text, dimension)).getMessage();
        assertTrue(message.startsWith("k.csv" + start), message);
    }

    @Test
    void coordinatesMustEndOnTheFaces() {
        Samples samples = read("x,value~0,1~0.5,2~1,3", 1);
        assertEquals(
                "k.csv:4: x runs from 0 to 1, but the domain's from 0 to 1.5; the samples must end on the faces",
                assertThrows(FormatException.class, () -> samples.on(Box.of(0, 1.5), Interpolation.CUBIC))
                        .getMessage());
    }

    private static Samples read(String text, int dimension) {
        return Samples.read("k.csv", text.replace('~', '\n').replace('\'', '"').getBytes(UTF_8), dimension);
    }
}
