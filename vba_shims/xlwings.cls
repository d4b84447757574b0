' xlmarine's own part of the launcher. The build puts xlwings' part above them.

' Settings come from the user's file alone: never from a workbook, or from a workbook's folder.
Public Function GetConfig(ByVal key As String, Optional ByVal fallback As String = "") As String
    Dim found As String
    GetConfig = fallback
    If GetConfigFromFile(GetConfigFilePath(), key, found) Then GetConfig = found
End Function

' With -E and -P, neither the environment nor the current folder decides what Python imports.
' The interpreter is started by its full path, with no shell that would have to be searched for.
Public Function XLPyCommand() As String
    XLPyCommand = """" & GetConfig("INTERPRETER_WIN") & """ -E -P -m xlmarine.excel.addin.server $(CLSID) " & abandoned
End Function

' xlwings keeps one server, and one class for COM, to each command. COM can go on looking for a dead server's
' class, so the count at the end of the command gives the next server a new one.
Public Sub Abandon()
    Dim unused As Variant
    XLPyDLLActivateAuto unused, XLPyCommand(), -1
    abandoned = abandoned + 1
End Sub
