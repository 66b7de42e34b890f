; daftari-server-VERSION-x64.exe [/S] [/HOST=0.0.0.0] [/PORT=7420] [/D=folder]
!define PRODUCT "Daftari Server"
!include "../product.nsh"

!define SERVICE "Daftari"
!define ACCOUNT "NT SERVICE\${SERVICE}"
!define HOME "$APPDATA\Daftari Server"
!define EVENT_SOURCE "SYSTEM\CurrentControlSet\Services\EventLog\Application\${SERVICE}"
!define FIREWALL_RULE `name="${PRODUCT}"`
!define STILL_RUNNING "A Daftari command or the service is still running. End it, and try again."

Var Host
Var Port
Var Advice

!define MUI_FINISHPAGE_TEXT "$Advice"
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_TEXT "Open Daftari in the browser"
!define MUI_FINISHPAGE_RUN_FUNCTION OpenBrowser
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; An option, or else its value at the last installation, or else its default.
!macro Choose VARIABLE NAME DEFAULT
  ${GetParameters} $0
  ${GetOptions} $0 "/${NAME}=" ${VARIABLE}
  ${If} ${VARIABLE} == ""
    ReadRegStr ${VARIABLE} HKLM "${PRODUCT_KEY}" "${NAME}"
  ${EndIf}
  ${If} ${VARIABLE} == ""
    StrCpy ${VARIABLE} "${DEFAULT}"
  ${EndIf}
!macroend

!macro StopService
  !insertmacro Try net.exe "stop ${SERVICE}"
  !insertmacro AwaitExit "node.exe" "${STILL_RUNNING}"
  !insertmacro AwaitExit "daftari-service.exe" "${STILL_RUNNING}"
  !insertmacro Try netsh.exe `advfirewall firewall delete rule ${FIREWALL_RULE}`
!macroend

Function .onInit
  !insertmacro Begin
  !insertmacro Choose $Host HOST "0.0.0.0"
  !insertmacro Choose $Port PORT "7420"
  IntOp $0 $Port + 0
  ${If} $0 != $Port
  ${OrIf} $0 < 1
  ${OrIf} $0 > 65535
    !insertmacro Fail 5 "/PORT takes a number from 1 to 65535."
  ${EndIf}
FunctionEnd

Function OpenBrowser
  Exec '"$WINDIR\explorer.exe" "http://127.0.0.1:$Port/"'
FunctionEnd

Section
  !insertmacro StopService
  !insertmacro InstallFiles
  WriteRegStr HKLM "${PRODUCT_KEY}" HOST "$Host"
  WriteRegStr HKLM "${PRODUCT_KEY}" PORT "$Port"

  ; WinSW runs Node as a service, and stops it with Ctrl+C. It expands the %names% itself.
  FileOpen $0 "$INSTDIR\daftari-service.xml" w
  FileWrite $0 `<service>$\r$\n`
  FileWrite $0 `  <id>${SERVICE}</id>$\r$\n`
  FileWrite $0 `  <name>${PRODUCT}</name>$\r$\n`
  FileWrite $0 `  <description>${PRODUCT}</description>$\r$\n`
  FileWrite $0 `  <executable>%BASE%\node.exe</executable>$\r$\n`
  FileWrite $0 `  <arguments>"%BASE%\dist\cli.js" serve --data "%ProgramData%\Daftari Server\data" --host $Host --port $Port</arguments>$\r$\n`
  FileWrite $0 `  <logpath>%ProgramData%\Daftari Server\service</logpath>$\r$\n`
  FileWrite $0 `  <logmode>rotate</logmode>$\r$\n`
  FileWrite $0 `  <stoptimeout>30 sec</stoptimeout>$\r$\n`
  FileWrite $0 `</service>$\r$\n`
  FileClose $0
  ; Its account may not register a source of events for itself.
  WriteRegExpandStr HKLM "${EVENT_SOURCE}" EventMessageFile "%SystemRoot%\Microsoft.NET\Framework64\v4.0.30319\EventLogMessages.dll"

  ; An upgrade keeps the account, which the administrator may have changed.
  !insertmacro Try sc.exe "query ${SERVICE}"
  ${If} $0 != 0
    !insertmacro Must sc.exe `create ${SERVICE} binPath= "\"$INSTDIR\daftari-service.exe\"" DisplayName= "${PRODUCT}" start= delayed-auto obj= "${ACCOUNT}"`
    !insertmacro Must sc.exe `description ${SERVICE} "Counters and books for public institutions"`
    !insertmacro Must sc.exe `failure ${SERVICE} reset= 3600 actions= restart/5000/restart/5000/restart/30000`

    ; The keys are for the service and the administrators, even if someone made the folder first.
    CreateDirectory "${HOME}\data"
    CreateDirectory "${HOME}\service"
    !insertmacro Must icacls.exe `"${HOME}" /setowner "${ADMINISTRATORS}" /T /Q`
    !insertmacro Must icacls.exe `"${HOME}" /reset /T /Q`
    !insertmacro Must icacls.exe `"${HOME}" /inheritance:r /grant:r "${ADMINISTRATORS}:(OI)(CI)F" "${SYSTEM}:(OI)(CI)F" "${ACCOUNT}:(OI)(CI)M"`
  ${Else}
    !insertmacro Must sc.exe `config ${SERVICE} binPath= "\"$INSTDIR\daftari-service.exe\""`
  ${EndIf}
  !insertmacro Try netsh.exe `advfirewall firewall add rule ${FIREWALL_RULE} dir=in action=allow protocol=TCP localport=$Port program="$INSTDIR\node.exe"`

  StrCpy $Advice "The server is running, on port $Port."
  ${If} ${FileExists} "${HOME}\data\server.json"
    StrCpy $1 0
  ${Else}
    StrCpy $1 60
  ${EndIf}
  !insertmacro Must net.exe "start ${SERVICE}"
  ${DoUntil} ${FileExists} "${HOME}\data\setup-code.txt"
    IntOp $1 $1 - 1
    ${IfThen} $1 < 0 ${|} ${ExitDo} ${|}
    Sleep 1000
  ${Loop}
  ${If} ${FileExists} "${HOME}\data\setup-code.txt"
    FileOpen $0 "${HOME}\data\setup-code.txt" r
    FileRead $0 $1
    FileClose $0
    StrCpy $Advice "Set-up goes on in the browser, where you choose the database. It asks for this code:$\r$\n$\r$\n$1"
  ${ElseIfNot} ${FileExists} "${HOME}\data\tls.pem"
    !insertmacro Fail 4 "The server did not start. Its log is in ${HOME}\service."
  ${EndIf}
SectionEnd

; The institution's books and keys stay in ProgramData.
Section Uninstall
  !insertmacro ForTheMachine
  !insertmacro StopService
  !insertmacro Try sc.exe "delete ${SERVICE}"
  DeleteRegKey HKLM "${EVENT_SOURCE}"
  Delete "$INSTDIR\daftari-service.xml"
  !insertmacro RemoveFiles
SectionEnd
