@echo off
rem The legato command. It honours JAVA_HOME and JAVA_OPTS.
rem cmd drops the caret of k=10^3. The command puts it back from this line, which only delayed expansion copies whole.
setlocal EnableDelayedExpansion
set "LEGATO_TYPED_LINE=!CMDCMDLINE!"
setlocal DisableDelayedExpansion
set "LEGATO_JAVA=java"
if defined JAVA_HOME set "LEGATO_JAVA=%JAVA_HOME%\bin\java"
"%LEGATO_JAVA%" --add-modules=jdk.incubator.vector -XX:MaxRAMPercentage=75 -XX:+DisplayVMOutputToStderr ^
  -Djava.awt.headless=true %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.legato.cli.Main %*
exit /b %ERRORLEVEL%
