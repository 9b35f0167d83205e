package org.audb.csv;

import static org.assertj.core.api.Assertions.assertThat;

import org.audb.core.internal.relation.Heading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bound columns and multiplicities fold into AU columns. */
class BoundColumnsTest extends FolderTestBase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x_lb,x,x_ub",
        "X_LB,x,X Ub",
        "lb_x,x,UB_x",
        "x_lo,x,x_hi",
        "x_low,x,x_high",
        "x_lower,x,x_upper",
        "x_lb:int,x,x_ub"
      })
  void foldsEachSpelling(String header) {
    assertReads(header + "\n1,2,3\n", "x:int", "[1/2/3]");
  }

  @Test
  void readsEmptyAndInfiniteCells() {
    assertReads(
        "id,x_lb,x,x_ub\n1,,,\n2,,5,\n3,,5,7\n4,-inf,5,inf\n5,2,,4\n6,2,,\n7,NA,5,Inf\n",
        "id:int x:int",
        "1|∅",
        "2|5",
        "3|[*/5/7]",
        "4|[*/5/*]",
        "5|[2/3/4]",
        "6|[2/2/*]",
        "7|[*/5/*]");
  }

  @Test
  void theMidpointIsExactUnlessTheTypeIsDeclared() {
    assertReads("x_ub,x_lb\n2,1\n-1,-2\n", "x:decimal(1)", "[1.0/1.5/2.0]", "[-2.0/-1.5/-1.0]");
    assertReads("x_ub:int,x_lb\n2,1\n-1,-2\n", "x:int", "[1/1/2]", "[-2/-2/-1]");
    assertReads("x_lb,x_ub\na,c\n", "x:string", "['a'/'a'/'c']");
    assertReads("x_lb,x_ub\n1e0,2\n", "x:double", "[1.0/1.5/2.0]");
    assertReads(
        "x_lb,x_ub\n2024-01-01,2024-01-05\n", "x:date", "[2024-01-01/2024-01-03/2024-01-05]");
    assertReads(
        "x_lb,x_ub\n0,9223372036854775806\n",
        "x:bigint",
        "[0/4611686018427387903/9223372036854775806]");
  }

  @Test
  void readsMaybeNull() {
    assertReads(
        "x,x_lb,x_ub,x_maybe_null\n,1,3,true\n2,1,3,TRUE\n2,,,1\n,,,false\n,,,true\n2,,,\n",
        "x:int",
        "[1/NULL/3]?",
        "[1/2/3]?",
        "[2/2/2]?",
        "∅",
        "[*/NULL/*]?",
        "2");
    assertThat(folder.read("x,x_maybe_null\n1,false\n").heading().fields())
        .singleElement()
        .matches(field -> field.nullable() && field.bounded());
  }

  @Test
  void booleansAreNeverUnbounded() {
    assertReads("x,x_lb,x_ub\ntrue,,true\n", "x:boolean", "[false/true/true]");
  }

  @Test
  void readsMultiplicities() {
    assertReads(
        "a,row_lb,row_sg,row_ub\n1,0,1,2\n2,0,0,0\n3,,,\n4,,2,\n",
        "a:int",
        "1 [0, 1, 2]",
        "3",
        "4 [2, 2, 2]");
    assertReads("A,POS_R,CET_R,BST_R\n1,3,1,2\n", "A:int", "1 [1, 2, 3]");
    Heading ones = folder.read("a,row_lb,row_sg,row_ub\n1,1,1,1\n").heading();
    assertThat(ones.uncertain()).isTrue();
    assertThat(ones.fields().get(0).bounded()).isFalse();
    assertThat(folder.read("a\n1\n").heading().uncertain()).isFalse();
  }

  @Test
  void leavesOtherColumnsAlone() {
    assertReads("t_lo,t_hi,weight_lb\n1,2,3\n", "t_lo:int t_hi:int weight_lb:int", "1|2|3");
    assertReads("x,x_lo,x_hi,x_lb,x_ub\n2,7,8,1,3\n", "x:int x_lo:int x_hi:int", "[1/2/3]|7|8");
    assertWarns(folder.read("x,x_ub\n1,2\n"), "x_ub", "pairs");
  }

  @Test
  void aModelNamesBoundColumnsOrTurnsFoldingOff() {
    assertTable(
        folder.read("mean,p5,p95\n2,1,3\n", "bounds: {mean: ['p5', 'p95']}"),
        "mean:int",
        "[1/2/3]");
    assertTable(
        folder.read("from,to\n1,3\n", "bounds: {age: ['from', 'to']}"), "age:int", "[1/2/3]");
    assertTable(
        folder.read("x,x_lb,x_ub,y\n2,9,1,4 ± 1\n", "fold: false, types: {y: 'string'}"),
        "x:int x_lb:int x_ub:int y:string",
        "2|9|1|4 ± 1");
    assertFails(folder.read("a,b\n1,2\n", "bounds: {a: ['b', 'c']}"), "\"bounds\"", "column c");
  }

  @Test
  void faultsNameTheirCell() {
    assertFails(
        folder.read("p,p_lb,p_ub\n2,1,3\n\n5,6,7\n"),
        "t.csv, line 4, column p",
        "the lower bound 6 is above the guess 5");
    assertFails(folder.read("p,p_lb,p_ub\n5,1,3\n"), "the guess 5 is above the upper bound 3");
    assertFails(folder.read("p_lb,p_ub\n3,1\n"), "line 2, column p_lb");
    assertFails(folder.read("p\n1\n5 [6-9]\n"), "line 3, column p", "above the guess");
    assertFails(folder.read("p_lb,p,p_ub\n-inf,,inf\n1,2,3\n"), "line 2", "needs a guess");
    assertFails(folder.read("p,p_lb,p_ub\n2 ± 1,1,3\n"), "line 2", "has bounds");
    assertFails(folder.read("p:int,p_lb:date,p_ub\n"), "column p", "INTEGER and DATE");
    assertFails(folder.read("p,p_maybe_null\n1,maybe\n"), "line 2, column p_maybe_null");
    assertFails(folder.read("a,row_lb,row_sg,row_ub\n1,2,1,3\n"), "line 2", "(2, 1, 3)");
    assertFails(folder.read("a,row_lb,row_sg,row_ub\n1,-1,1,3\n"), "line 2, column row_lb");
    assertFails(folder.read("a,row_lb,row_sg,row_ub\n1,0,0.5,1\n"), "line 2, column row_sg");
    assertFails(folder.read("a,row_lb,row_sg,row_ub\n1,0,1,\n"), "line 2, column row_ub");
    assertFails(folder.read("a,row_lb,row_ub\n1,0,1\n"), "t.csv", "row_sg");
  }

  @Test
  void numbersAreNeverBoundedAsText() {
    assertFails(folder.read("p,p_lb,p_ub\n2,1,3\n4,3,?\n"), "line 3, column p_ub", "no number");
    assertFails(folder.read("d_lb,d_ub\n01/02/2024,02/01/2024\n"), "dateFormat");
    assertReads("p:string,p_lb,p_ub\n2,10,3\n", "p:string", "['10'/'2'/'3']");
  }
}
