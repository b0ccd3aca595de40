@echo off
rem Starts Praline with the JDK 25 in JAVA_HOME, or else the one on the PATH. PRALINE_OPTS adds flags for the JVM.
rem The program sees this script's variables, so their names keep clear of the user's.
setlocal DisableDelayedExpansion
for %%h in ("%~dp0..") do set "PRALINE_HOME=%%~fh"

call :try_jdk "%JAVA_HOME%"
if not defined PRALINE_JAVA for %%j in (java.exe) do call :try_jdk "%%~$PATH:j\..\.."
if not defined PRALINE_JAVA (
    echo praline: error: no JDK 25 was found. Install one, such as Eclipse Temurin 25, and set JAVA_HOME to it.>&2
    exit /b 1
)

rem The launcher's services must come before Truffle's.
set "PRALINE_JARS=%PRALINE_HOME%\lib\launcher-${project.version}.jar;%PRALINE_HOME%\lib\*"

set "PRALINE_GRAAL=%PRALINE_HOME%\compiler"
set "PRALINE_SHARED=%PRALINE_GRAAL%\collections-${graal.version}.jar;%PRALINE_GRAAL%\truffle-compiler-${graal.version}.jar;%PRALINE_GRAAL%\word-${graal.version}.jar"
set PRALINE_COMPILER="@%PRALINE_HOME%\conf\compiler.options" "-Dpraline.compiler=%PRALINE_GRAAL%" "--module-path=%PRALINE_SHARED%"
rem GraalVM has its own compiler.
if defined PRALINE_JDK_GRAALVM_VERSION set "PRALINE_COMPILER="

set "PRALINE_MODE=-XX:TieredStopAtLevel=1 -Dtruffle.UseFallbackRuntime=true -Dpolyglot.engine.WarnInterpreterOnly=false"
for %%c in (run emit repl devices) do if "%~1"=="%%c" set PRALINE_MODE="@%PRALINE_HOME%\conf\running.options"
rem JMH passes this JVM's flags on, and it should measure what a host gets.
if "%~1"=="bench" set "PRALINE_MODE="

rem The JVM refuses a second collector, and a heap that starts above its limit.
setlocal EnableDelayedExpansion
set "PRALINE_GIVEN=flags !PRALINE_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
set "PRALINE_GIVEN=%PRALINE_GIVEN:"=%"
set "PRALINE_COLLECTOR=-XX:+UseParallelGC"
if not "%PRALINE_GIVEN:+UseG1GC=%"=="%PRALINE_GIVEN%" set "PRALINE_COLLECTOR="
if not "%PRALINE_GIVEN:+UseSerialGC=%"=="%PRALINE_GIVEN%" set "PRALINE_COLLECTOR="
if not "%PRALINE_GIVEN:+UseZGC=%"=="%PRALINE_GIVEN%" set "PRALINE_COLLECTOR="
if not "%PRALINE_GIVEN:+UseEpsilonGC=%"=="%PRALINE_GIVEN%" set "PRALINE_COLLECTOR="
rem Graal cannot compile for Shenandoah.
if not "%PRALINE_GIVEN:+UseShenandoahGC=%"=="%PRALINE_GIVEN%" set "PRALINE_COLLECTOR=-XX:-EnableJVMCI"
set "PRALINE_HEAP=-Xms256m"
if not "%PRALINE_GIVEN:-Xmx=%"=="%PRALINE_GIVEN%" set "PRALINE_HEAP="
if not "%PRALINE_GIVEN:MaxHeapSize=%"=="%PRALINE_GIVEN%" set "PRALINE_HEAP="
endlocal & set "PRALINE_MEMORY=%PRALINE_COLLECTOR% %PRALINE_HEAP%"

"%PRALINE_JAVA%" "@%PRALINE_HOME%\conf\jvm.options" "@%PRALINE_HOME%\conf\launcher.options" %PRALINE_MEMORY% -cp "%PRALINE_JARS%" %PRALINE_COMPILER% %PRALINE_MODE% "-Dpraline.home=%PRALINE_HOME%" %PRALINE_OPTS% dev.praline.launcher.Main %*
exit /b %ERRORLEVEL%

rem Sets PRALINE_JAVA if the folder holds a JDK 25. Each line of its release file is NAME="value".
:try_jdk
set "PRALINE_JAVA="
set "PRALINE_JDK_JAVA_VERSION=none"
set "PRALINE_JDK_GRAALVM_VERSION="
if not exist "%~f1\bin\java.exe" exit /b
if not exist "%~f1\release" exit /b
for /f "usebackq delims=" %%l in ("%~f1\release") do set "PRALINE_JDK_%%l"
if "%PRALINE_JDK_JAVA_VERSION:~1,2%"=="25" set "PRALINE_JAVA=%~f1\bin\java.exe"
exit /b
