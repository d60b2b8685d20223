<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules cover size, names, imports and common slips. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="FileLength">
    <property name="max" value="400"/>
  </module>
  <module name="LineLength">
    <property name="max" value="120"/>
    <property name="ignorePattern" value="^import |https?://"/>
  </module>
  <module name="SuppressWarningsFilter"/>

  <module name="TreeWalker">
    <module name="SuppressWarningsHolder"/>

    <module name="MethodLength">
      <property name="max" value="80"/>
    </module>
    <module name="NestedIfDepth">
      <property name="max" value="3"/>
    </module>
    <module name="NestedTryDepth">
      <property name="max" value="2"/>
    </module>
    <module name="OneTopLevelClass"/>

    <module name="PackageName"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ConstantName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="RecordComponentName"/>

    <module name="AvoidStarImport"/>
    <module name="IllegalImport"/>
    <module name="RedundantImport"/>
    <module name="UnusedImports"/>

    <module name="CovariantEquals"/>
    <module name="DefaultComesLast"/>
    <module name="EmptyCatchBlock">
      <property name="exceptionVariableName" value="expected|ignored"/>
    </module>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="UpperEll"/>
    <module name="InvalidJavadocPosition"/>
    <module name="MissingJavadocType"/>

    <module name="RegexpSinglelineJava">
      <property name="id" value="silentLibraries"/>
      <property name="format" value="System\.(out|err|exit)\b|\.printStackTrace\(\)"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Libraries neither print nor exit."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="\breduceLanes\b(?!\((VectorOperators\.)?(MIN|MAX|AND|OR|XOR)\b)"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="reduceLanes adds in no fixed order, so C2 changes the bits: add lane by lane."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="@Disabled|\bAssumptions\b"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Tests do not skip: tag them shared or external."/>
    </module>
  </module>

  <module name="SuppressionSingleFilter">
    <property name="id" value="silentLibraries"/>
    <property name="files" value="[\\/]src[\\/]test[\\/]|[\\/](cli|spark|bench|examples)[\\/]src[\\/]"/>
  </module>
</module>
